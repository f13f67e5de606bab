"""Sound inputs for the fuzzers to start from. The targets say what their cases mean."""

import struct
import tempfile
from pathlib import Path

from harness import run

ELF_SOURCE = r"""
int counter = 5, zero;
static int helper(int n) { __asm__("label:"); return n + zero; }
__attribute__((target("thumb"))) void _start(void)
{
    for (;;)
        counter = helper(counter);
}
"""
ELF_LAYOUT = """
SECTIONS { .text 0x100000 : { *(.text) } .data 0x200000 : AT(0x100100) { *(.data) } }
"""
SCRIPT = rb"""sam7sim-script 1
0 await "ready"  # a comment
+10ms press B1
+50us release b2
1.5 pin PA31 float
2s send usart0 "ps\r\n\t\\\"\x00"
+.5 send-file dbgu "here"
+1ns error usart1 break
999999 nrst low
+1 stop
"""


def small_elf():
    """An executable with two segments, symbols and source lines."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        (folder / "small.c").write_text(ELF_SOURCE)
        (folder / "small.ld").write_text(ELF_LAYOUT)
        run("arm-none-eabi-gcc", "-mcpu=arm7tdmi", "-g", f"-ffile-prefix-map={folder}=.",
            "-nostdlib", "-Wl,-n,-T,small.ld", "small.c", cwd=folder)
        return (folder / "a.out").read_bytes()


def frames():
    def frame(index, record, kind=64, version=1):
        return struct.pack("<HBBHHH", len(record), version, kind, index, 1, index) + record

    noise, text, sound, damaged, repeat = (bytes([n]) for n in range(5))
    requests = [
        (0, b"ping"), (0, bytes(272)), (0, bytes(273)), (1, b"root".ljust(20, b"\0")),
        (1, struct.pack("<12sII", b"", 9, 0)), (2, struct.pack("<I", 1001)), (3, bytes(4)),
    ]
    return [
        noise + b"\3\xfd\x80\xf0" + sound + frame(*request) + repeat + text + b"\2abc"
        for request in requests
    ] + [damaged + b"\x40\0" + frame(2, b"abcd") + sound + frame(0, b"", 65, 2)]


def program_body(size=0, code=8):
    """An image without its trailer, with two words of data and a relocation for each."""
    data = 64 + code
    header = struct.pack(
        "<4s2H2I12s8I4B", b"MOSP", 1, 1, 1, size, b"seed", 1, 7, 512, 65, data, data + 8, 6, 1000,
        2, 0, 0, 1,
    )
    return header + bytes(code) + struct.pack("<4I", data, 14, 0, 5)


def program_images():
    return [b"\0\3" + program_body(code=code) + bytes(36) for code in (8, 1000)]


def loader_sessions():
    def request(kind, data=b""):
        return struct.pack("<BBH", 0, kind - 16, len(data)) + data

    def upload(name, sixteens=1, number=0, mark=0):
        return struct.pack("<BB4s5B", 1, sixteens, name, number, 0, 0, 0, mark)

    def damage(offset, data):
        return bytes([6, 0, offset, len(data), *data, 1])

    start, end, reset, wear = b"\2\0", b"\3\0", b"\4", b"\5\2\x22"
    page = request(16, bytes(4) + program_body(size=124) + bytes(36))
    return [
        upload(b"a", 20, 1) + start + upload(b"a", 170) + end + upload(b"b") + reset,
        (upload(b"a") + start) * 4 + request(18, b"a".ljust(12, b"\0")),
        b"".join(upload(bytes([65 + n]), mark=1) for n in range(13)) + reset,
        page + request(17, bytes(4)) + request(19, bytes(4)) + request(20),
        upload(b"root") + upload(b"a", number=9) + upload(b"a") + wear + upload(b"a"),
        *(
            upload(b"a") + damage(offset, b"\xfe\xff\xff\xff") + upload(b"b")
            for offset in (4, 8, 12, 24)
        ),
    ]


def shell_lines():
    at_the_limit = [b"kill 12".rjust(length) + b"\r" for length in (39, 40)]
    return [
        b"ps\rmem\ndev\r\nhelp\r", b"spawn twelve_chars\rspawn 3\rspawn x\r",
        b"kill 7\rkill 2147483647\rkilx\x7fl 1\b2 3\r", *at_the_limit,
    ]


def scripts():
    return [SCRIPT, b"\xef\xbb\xbfsam7sim-script 1\r" + b'+0 send-file dbgu "/here"\r' * 3]


def firmware_images():
    return [b"\0" + small_elf(), b"\1" + bytes(range(256)) + b"!"]


def flash_files():
    return [b"\x10" + bytes(range(16)) + b"SAM7NVM\0\1" + bytes(7)]


def report(uptime):
    """(kind, record) for a sound report that has every kind."""
    heap = struct.pack("<7I", 256, 48, 2, 208, 1, 200, 160)
    fault = struct.pack("<5I12s", 1, 1002, 0x100444, 0, 77, b"crasher")
    kinds = [0, 1, 2, 3, 4, 5, 0, 0]
    events = b"".join(
        struct.pack("<IHBB", uptime - 900 + 100 * n, 1001 + n % 2, kind, 0)
        for n, kind in enumerate(kinds)
    )
    tasks = [
        (3, struct.pack("<2Q12s11I28s4B", uptime, uptime // 4, b"blink", 7, 0x100201, pid, 1000,
                        0x200400, 0x200500, 0x2004C0, 96, 1, 2, 3, heap, state, 5, 6, 0))
        for pid, state in ((1001, 2), (1002, 6))
    ]
    return [
        (1, struct.pack("<3Q4I", uptime, uptime // 10, 100, 3, 48_000_000, 1, 1000)),
        (2, struct.pack("<12s3I2H", b"blink", 7, 0x100201, 512, 1, 5)),
        *tasks,
        (4, struct.pack("<3I", 0x200000, 0x200100, 72)),
        (5, struct.pack("<I28s", 0x201000, heap)),
        (6, fault),
        (7, fault),
        (8, struct.pack("<2IQ5I4x", 1001, 9, 100, 0, 64, 1002, 3, 0x200800)),
        (9, struct.pack("<14Q", *range(1400, 0, -100))),
        (10, struct.pack("<3Ii4IQ", 1001, 10, 10, 12, 20, 1, 50, 90, 1400)),
        (11, struct.pack("<2I3Q", 1001, 4, 800, 300, 9000)),
        (12, struct.pack("<33I", 40, *[1001, 1002] * 16)),
        (13, struct.pack("<10I5Q", 1, 0x200900, 1002, 1001, 1, 4, 1, 2, 9, 8, 1, 2, 3, 4, uptime)),
        (14, struct.pack("<7I24x", 1001, 1002, 6, 0x200900, 0, 2, 0x200A00)),
        (15, struct.pack("<2I3Q", 2, 1, 500, 900, uptime)),
        (16, struct.pack("<Q12sI2HI", uptime // 2, b"uart0", 1002, 1, 1, 0)),
        (17, struct.pack("<2QI2H", uptime, uptime // 2, 7, 2, 0)),
        (32, struct.pack("<Q2I", uptime, 0, 0) + events),
        (0, struct.pack("<I", 0x3FFFC)),
    ]
