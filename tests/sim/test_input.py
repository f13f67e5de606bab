"""Bad input is refused with status 2 and its reason, and unusual input means the same."""

import os
import random
import struct
from pathlib import Path

import pytest

from bare_metal import SCRIPT
from harness import ROOT, make, run

MIB = 1 << 20
STEPS = SCRIPT + '0.1 press B1\n+1ms send dbgu "a\\x00\\n" # é\n+1ms release B1\n'


@pytest.fixture(scope="module")
def image(bare):
    return bare("world.c", "buttons")


@pytest.fixture
def refusal(sam7sim, tmp_path):
    def refused(*args):
        result = run(sam7sim, "--seconds", "0.01", *args, cwd=tmp_path, check=False)
        assert result.returncode == 2, result.stdout
        return result.stdout

    return refused


@pytest.mark.parametrize("args, reason", [
    ("--seconds -1", "--seconds takes a number"),
    ("--seconds 1000001", "from 0 to 1000000"),
    ("--seconds nan", "--seconds takes a number"),
    ("--dbgu serial", "stdio, none, pty or file:PATH"),
    ("--usart0 stdio", "only one port"),
    ("--until=", "1 to 256 bytes"),
    ("--jtag 65536", "a port from 0 to 65535"),
    ("--power-cut write:0", "write:N[:PERCENT]"),
    ("--profile-from 1", "need --profile"),
    ("--profile p --profile-by nothing", "no symbol 'nothing'"),
    ("--profile p --profile-by phase+2", "not the address of a word"),
    ("--colour", "unknown option --colour"),
    ("--vcd missing/pins.vcd", "missing/pins.vcd: No such file"),
    ("--vcd same --report same", "two purposes"),
    ("--report /dev/full", "could not be written"),
    ("second.elf", "one image at a time"),
])
def test_bad_command_line(refusal, image, args, reason):
    assert reason in refusal(*args.split(), image)


def test_output_never_overwrites_the_image(refusal, image, tmp_path):
    (tmp_path / "copy.elf").write_bytes(image.read_bytes())
    assert "two purposes" in refusal("--report", "./copy.elf", "copy.elf")
    assert (tmp_path / "copy.elf").read_bytes() == image.read_bytes()


def test_bad_images(refusal, image, tmp_path):
    run("arm-none-eabi-objcopy", "--change-addresses=-0x100000", image, tmp_path / "low.elf")
    for name, contents, reason in [
        ("empty.bin", b"", "has 0 bytes"),
        ("large.bin", bytes(256 * 1024 + 1), "the flash takes 1 to 262144"),
        ("huge.elf", bytes(32 * MIB + 1), "larger than the limit of 33554432 bytes"),
        ("notes.txt", b"hello", "not an ELF file"),
        ("host.elf", Path("/bin/sh").read_bytes(), "not an executable for little-endian ARM"),
        ("short.elf", image.read_bytes()[:200], "cut short"),
        ("low.elf", (tmp_path / "low.elf").read_bytes(), "lie outside the flash"),
    ]:
        (tmp_path / name).write_bytes(contents)
        assert f"{name}: " in (message := refusal(name)) and reason in message
    assert "No such file" in refusal("absent.elf")
    assert "no image" in refusal()


def test_segments_that_fill_the_flash_twice_are_refused(refusal, image, tmp_path):
    elf = bytearray(image.read_bytes().ljust(MIB, b"\0"))
    struct.pack_into("<I", elf, 28, MIB)  # where the table of segments is
    struct.pack_into("<H", elf, 44, 2)  # and its length
    elf += 2 * struct.pack("<8I", 1, 0, 0, 0x100000, 200_000, 200_000, 5, 4)
    (tmp_path / "twice.elf").write_bytes(elf)
    assert "its segments overlap" in refusal("twice.elf")


def test_a_symbol_with_a_control_character_is_not_shown(simulate, bare, tmp_path):
    elf = bare("faults.c", "unmodelled_register").read_bytes()
    (tmp_path / "odd.elf").write_bytes(elf.replace(b"register\0", b"re\x1b[2Jer\0"))
    result = simulate(tmp_path / "odd.elf", check=False)
    assert result.status == 1 and "faults.c:" in result.messages and "\x1b" not in result.messages


def test_input_at_the_limits_is_taken(simulate, refusal, image, tmp_path):
    run("arm-none-eabi-objcopy", "-O", "binary", image, tmp_path / "full.bin")
    (tmp_path / "full.elf").write_bytes(image.read_bytes())
    (tmp_path / "sent").touch()
    for name, size in ("full.bin", MIB // 4), ("full.elf", 32 * MIB), ("sent", 16 * MIB):
        os.truncate(tmp_path / name, size)
    steps = SCRIPT + f'9 send-file dbgu "sent"\n1000000 await "{"x" * 256}"\n'
    (tmp_path / "script").write_text(steps.ljust(MIB))
    for name in "full.bin", "full.elf":
        assert simulate(tmp_path / name, 0.05, script=tmp_path / "script").text == "ready "
    assert "larger than the limit" in refusal("/dev/zero")
    assert "larger than the limit" in refusal("--script", "/dev/zero", image)


@pytest.mark.parametrize("contents, reason", [
    (b"my notes", "not a flash file"),
    (bytes(256 * 1024 + 16), "not a flash file"),
    (bytes(256 * 1024) + b"SAM7NVM\0\2" + bytes(7), "version 2"),
], ids=["short", "unsigned", "newer"])
def test_foreign_flash_file_is_left_alone(refusal, image, tmp_path, contents, reason):
    (tmp_path / "flash").write_bytes(contents)
    assert reason in refusal("--flash", "flash", image)
    assert (tmp_path / "flash").read_bytes() == contents


@pytest.mark.parametrize("text, reason", [
    ("", "script: empty"),
    ("0 stop", "script:1: a script begins with"),
    ("sam7sim-script 2", "version 2"),
    (SCRIPT + "soon stop", "script:2: 'soon' is not a time"),
    (SCRIPT + "2 stop\n1 stop", "script:3: 1 is earlier"),
    (SCRIPT + "1000000 stop\n+1 stop", "past the limit"),
    (SCRIPT + "1 jump", "the choices are press, release"),
    (SCRIPT + "1 press", "a button is missing"),
    (SCRIPT + "1 press B1 B2", "unexpected 'B2'"),
    (SCRIPT + "1 pin PA32 low", "PA0 to PA31"),
    (SCRIPT + "1 send dbgu hello", "double quotes"),
    (SCRIPT + '1 send dbgu "hello', "closing quote"),
    (SCRIPT + '1 send dbgu "\\x1"', "unknown escape"),
    (SCRIPT + '1 await ""', "1 to 256 bytes"),
    (SCRIPT + f'1 await "{"x" * 257}"', "1 to 256 bytes"),
    (SCRIPT + '1 send-file dbgu "absent"', "script:2: cannot read absent"),
    (SCRIPT + '1 send-file dbgu "/dev/zero"', "limit of 16777216 bytes"),
    (SCRIPT.ljust(MIB + 1, "#"), "limit of 1048576 bytes"),
    (SCRIPT + "\0", "save it as UTF-8"),
], ids=lambda value: value[-24:].encode("unicode_escape").decode())
def test_bad_script_writes_nothing(refusal, image, tmp_path, text, reason):
    (tmp_path / "script").write_text(text)
    assert reason in refusal("--script", "script", "--report", "report", image)
    assert not (tmp_path / "report").exists()


@pytest.mark.parametrize("text", [
    STEPS, STEPS.replace("\n", "\r\n"), STEPS.replace("\n", "\r"), "\ufeff" + STEPS,
    STEPS.rstrip(), STEPS.replace("\n", " \n\n\t"), STEPS.replace("press B1", "PRESS b1"),
], ids=["plain", "crlf", "cr", "bom", "no-newline", "spaces", "case"])
def test_script_as_editors_save_it(simulate, image, tmp_path, text):
    (tmp_path / "script").write_bytes(text.encode())
    assert simulate(image, script=tmp_path / "script").text == "ready 10"


def mutated(original, rng, span):
    data = bytearray(original)
    for _ in range(rng.randint(1, 4)):
        data[rng.choice(span)] = rng.choice(b'\0\x01\x7f\x80\xff"\\+.x9 \n')
    return data[:rng.randrange(len(data))] if rng.random() < 0.1 else data


@pytest.mark.long
def test_mutated_input_under_sanitizers(session_cache, bare, tmp_path):
    """tests/fuzz/ has the parsers by themselves. Here the damaged input is also run."""
    def produce(folder):
        flags = "HOSTCFLAGS=-fsanitize=address,undefined -fno-sanitize-recover=all -no-pie"
        make("-j2", f"OUT={folder}", flags, tree=ROOT / "tools/sam7sim")

    sanitized = session_cache.once("sam7sim-sanitized", "sanitized", produce) / "sam7sim"
    image, rng = bare("faults.c", "unmodelled_register"), random.Random(7)
    elf, script = image.read_bytes(), STEPS.encode()
    for _ in range(200):
        span = rng.choice([range(120), range(len(elf) - 800, len(elf)), range(len(elf))])
        (tmp_path / "elf").write_bytes(mutated(elf, rng, span))
        (tmp_path / "script").write_bytes(mutated(script, rng, range(len(script))))
        for args in (["elf"], ["--lenient", "--script", "script", bare("world.c", "buttons")]):
            result = run(sanitized, "--seconds", "0.11", "--profile", "profile", *args,
                         cwd=tmp_path, check=False, env={"ASAN_OPTIONS": "detect_leaks=0"})
            assert result.returncode in (0, 1, 2), result.stdout
            assert "Sanitizer" not in result.stdout and "runtime error" not in result.stdout
