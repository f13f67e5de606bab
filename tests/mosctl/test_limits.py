"""Each input is taken up to its stated limit and refused beyond it, even if it never ends."""

import os
import signal
import struct
import zlib
from pathlib import Path

import pytest
import wire
from mosctl import capture, link
from mosctl.currents import Currents
from mosctl.errors import Failure
from mosctl.reports import Collector
from mosctl.symbols import Symbols
from wire import ROOT, finish, mosctl, report, start_mosctl

KIB, MIB, GIB = 1 << 10, 1 << 20, 1 << 30
CURRENTS = (ROOT / "tools/mosctl/mosctl/currents.ini").read_text()
PROGBITS, STRTAB, NOBITS = 1, 3, 8
COMPRESSED = 0x800


@pytest.fixture
def file(tmp_path):
    def write(contents, size=None):
        (tmp_path / "file").write_bytes(contents)
        os.truncate(tmp_path / "file", size or len(contents))
        return tmp_path / "file"

    return write


def elf(sections=2, debug=(0, 0, 0), contents=b""):
    """Its sections are the names, empty ones, and a .debug_info of (type, flags, size)."""
    def section(name, kind, flags, offset, size):
        return struct.pack("<10I", name, kind, flags, 0, offset, size, 0, 0, 0, 0)

    header = b"\x7fELF\1\1\1".ljust(16, b"\0")
    header += struct.pack("<2H5I6H", 2, 40, 1, 0, 0, 128, 0, 52, 0, 0, 40, sections, 0)
    start = (header + b"\0.debug_info\0\0\0\0" + contents).ljust(128, b"\0")
    last = section(bool(debug[0]), *debug[:2], 68, debug[2])
    return start + section(0, STRTAB, 0, 52, 13) + bytes(40 * (sections - 2)) + last


def test_a_record_has_at_most_1024_bytes():
    for size, frames in (1024, 1), (1025, 0):
        assert len(link.Decoder().feed(wire.frame(wire.TASK, bytes(size)))) == frames


def test_a_report_has_at_most_65534_records():
    for count, whole in (65534, 1), (65535, 0):
        collector = Collector()
        unknown = [(99, b"")] * count
        records = [(wire.SYSTEM, wire.system(1)), *unknown, (wire.END, bytes(4))]
        for sequence, (kind, record) in enumerate(records):
            collector.add(link.Frame(kind, 0, 1, sequence % 65536, record))
        assert collector.reports == whole


def test_a_capture_has_at_most_4_gib(file):
    assert next(capture.Capture(file(report(), 4 * GIB)).read()).startswith(report())
    with pytest.raises(Failure, match="limit of 4,294,967,296 bytes"):
        next(capture.Capture(file(report(), 4 * GIB + 1)).read())


def test_a_stream_without_an_end_is_left_at_the_limit(monkeypatch):
    monkeypatch.setattr(capture, "MAX_BYTES", MIB)
    with pytest.raises(Failure, match="limit of 1,048,576 bytes"):
        list(capture.Capture(Path("/dev/zero")).read())


def test_a_recording_ends_while_it_can_still_be_read(monkeypatch, tmp_path):
    monkeypatch.setattr(capture, "MAX_BYTES", 100)
    recorder = capture.Recorder(tmp_path / "full", replace=False)
    with pytest.raises(Failure, match="is full"):
        recorder.write(b"x" * 99)
    recorder.close()
    assert (tmp_path / "full").stat().st_size == 100
    assert b"".join(capture.Capture(tmp_path / "full").read()) == b"x" * 67


@pytest.mark.parametrize("interrupted", [False, True], ids=["closed", "ctrl-c"])
def test_a_pipe_is_read_until_it_closes_or_ctrl_c(tmp_path, interrupted):
    os.mkfifo(tmp_path / "pipe")
    process = start_mosctl("stats", tmp_path / "pipe")
    with open(tmp_path / "pipe", "wb") as pipe:
        pipe.write(report() + b" " * MIB)  # more than a pipe holds, so mosctl has read the report
        pipe.flush()
        if interrupted:
            process.send_signal(signal.SIGINT)
            process.wait(timeout=120)
    result = finish(process)
    assert result.returncode == 0 and "blink" in result.stdout


def test_an_elf_file_has_at_most_32_mib_and_4096_sections(file):
    assert Symbols(file(elf(), 32 * MIB)).function_at(0) is None
    assert Symbols(file(elf(4096))).function_at(0) is None
    with pytest.raises(Failure, match="limit of 33,554,432 bytes"):
        Symbols(file(elf(), 32 * MIB + 1))
    with pytest.raises(Failure, match="more than 4096 sections"):
        Symbols(file(elf(4097)))


@pytest.mark.parametrize("debug, contents, reason", [
    ((NOBITS, 0, 3 * GIB), b"", "unpack to more than"),
    ((PROGBITS, COMPRESSED, 24), struct.pack("<3I", 1, 3 * GIB, 1), "unpack to more than"),
    ((PROGBITS, 0, 8), b"\xff" * 8, "not a sound ELF file"),
], ids=["empty", "compressed", "noise"])
def test_bad_debug_information_costs_only_the_lines(file, debug, contents, reason):
    symbols = Symbols(file(elf(2, debug, contents)))
    assert symbols.line_at(0) is None and reason in symbols.notices[0]


def test_a_program_image_has_at_most_1_mib(file):
    for size, message in (MIB, "no such file or serial port"), (MIB + 1, "limit of 1,048,576"):
        body = struct.pack("<4sH6xI", b"MOSP", 1, size).ljust(size - 36, b"\0")
        image = file(body + struct.pack("<I32x", zlib.crc32(body)))
        assert message in mosctl("load", "absent", image).stderr


def test_a_table_of_currents_has_at_most_64_kib(file):
    assert Currents.read(file(CURRENTS.ljust(64 * KIB).encode())) == Currents.read()
    with pytest.raises(Failure, match="limit of 65,536 bytes"):
        Currents.read(file(CURRENTS.ljust(64 * KIB + 1).encode()))


@pytest.mark.parametrize("text, encoding", [
    (CURRENTS.replace("\n", "\r\n"), "utf-8-sig"), (CURRENTS.replace("\n", "\r"), "utf-16"),
    (CURRENTS, "utf-16-be"), (CURRENTS.replace("uA", "µA"), "cp1252"),
    (CURRENTS.replace("\nuart1", "\n\tuart1").rstrip(), "ascii"),
], ids=["windows", "utf-16", "unmarked", "code-page", "indented"])
def test_a_table_of_currents_as_editors_save_it(file, text, encoding):
    assert Currents.read(file(text.encode(encoding))) == Currents.read()


@pytest.mark.parametrize("old, new, reason", [
    ("[devices]\n", "", "unknown key 'uart0'"), ("[devices]", "[DEFAULT]", "unknown section"),
    ("3.3", "3,3", "such as 0 or 3.3"), ("uart0", "\u200buart0", "unknown key"),
    ("typical", "\udce9", "save the file as UTF-8"),
])
def test_no_line_of_a_table_of_currents_is_dropped_in_silence(file, old, new, reason):
    with pytest.raises(Failure, match=reason):
        Currents.read(file(CURRENTS.replace(old, new).encode(errors="surrogateescape")))


@pytest.mark.parametrize("rows", [pytest.param(200, marks=pytest.mark.long), 201])
def test_a_picture_has_at_most_200_rows(file, tmp_path, rows):
    tasks = [wire.task(1 + n, b"task%d" % n) for n in range(rows)]
    batches = [wire.batch(n, 0, (100 * n, 1 + n)) for n in range(rows + 1)]
    line = file(report(records=tasks + batches))
    result = mosctl("trace", line, "--picture", tmp_path / "p.png")
    assert (tmp_path / "p.png").exists() == (rows == 200)
    assert ("room for 200 programs" in result.stderr) == (rows > 200)


@pytest.mark.parametrize("words, message", [
    ("stats /dev/zero", "cannot open /dev/zero"),
    ("stats /dev/null --elf /dev/zero", "for an ELF file"),
    ("stats /dev/null --currents /dev/zero", "for a table of currents"),
    ("load /dev/null /dev/zero", "for a program image"),
])
def test_a_device_without_an_end_is_refused(words, message):
    result = mosctl(*words.split())
    assert result.returncode == 1 and message in result.stderr
