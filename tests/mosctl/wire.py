"""A target in miniature, written from Documentation/link.md and sharing no code with mosctl."""

import os
import struct
import subprocess
import sys
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
END, SYSTEM, PROGRAM, TASK, STACK, ARENA, FAULT, PANIC = range(8)
TRACE = 32
SWITCH = 0
EVERY_KIND = 0b111100
HEAP = struct.pack("<7I", 256, 48, 2, 208, 1, 200, 160)


def frame(kind, record, index=0, report=0, sequence=0, version=1):
    data = struct.pack("<BBHHH", version, kind, index, report, sequence) + record
    data += struct.pack("<I", zlib.crc32(data))
    bits = int.from_bytes(data, "little")
    return bytes([0xFD, *(0x80 | bits >> at & 63 for at in range(0, 8 * len(data), 6)), 0xFE])


def system(uptime, clock=(96_000_000, 2)):
    return struct.pack("<3Q4I", uptime, uptime // 10, uptime // 20, 3, *clock, 1000)


def program(name=b"blink", id=7):
    return PROGRAM, struct.pack("<12s3I2H", name, id, 0x100201, 512, 1, 5)


def task(pid, name=b"blink", cycles=12_000_000, sampled_at=48_000_000, state=1):
    head = struct.pack("<2Q12s4I", sampled_at, cycles, name, 7, 0x100201, pid, 1000)
    stack = struct.pack("<7I", 0x200400, 0x200500, 0x2004C0, 96, 0x100222, 0x100233, 0x30)
    return TASK, head + stack + HEAP + bytes([state, 5, 6, 0])


def stack():
    return STACK, struct.pack("<3I", 0x200000, 0x200100, 72)


def arena():
    return ARENA, struct.pack("<I", 0x201000) + HEAP


def fault(kind=FAULT):
    return kind, struct.pack("<5I12s", 1, 1004, 0x100444, 0xDEAD0000, 77, b"crasher")


def batch(first, lost, *switches):
    events = b"".join(struct.pack("<IHBB", time % 2**32, pid, SWITCH, 0) for time, pid in switches)
    return TRACE, struct.pack("<Q2I", switches[-1][0], first, lost) + events


def report_frames(uptime, records, listed=EVERY_KIND, **clock):
    records = [(SYSTEM, system(uptime, **clock)), *records, (END, struct.pack("<I", listed))]
    kinds = [kind for kind, _ in records]
    return [
        frame(kind, record, kinds[:sequence].count(kind), uptime % 65536, sequence)
        for sequence, (kind, record) in enumerate(records)
    ]


def report(uptime=48_000_000, records=None, **options):
    if records is None:
        records = [program(), task(1001), stack(), arena()]
    return b"".join(report_frames(uptime, records, **options))


def start_mosctl(*words, env=None, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, **options}
    return subprocess.Popen(
        [sys.executable, "-m", "mosctl", *map(str, words)],
        env={**os.environ, "PYTHONPATH": str(ROOT / "tools/mosctl"), **(env or {})},
        stdin=subprocess.DEVNULL,
        **options,
    )


def finish(process):
    try:
        out, err = process.communicate(timeout=180)
    finally:
        process.kill()
    assert "Traceback" not in err, err
    return subprocess.CompletedProcess(process.args, process.returncode, out, err)


def mosctl(*words, **options):
    return finish(start_mosctl(*words, **options))
