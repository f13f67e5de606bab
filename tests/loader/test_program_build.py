"""Building loadable programs, and the key."""

import contextlib
import hmac
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import loader_key
from harness import CommandFailed, make, run
from harness.images import write_app
from loader_board import field, load, pause, spawn
from manual.pages import example

DEFINE = "MOS_PROGRAM_DEFINE(p, entry, 1, 512);"


def program(body="", before="", define=DEFINE):
    return (
        f"#include <mos/mos.h>\n#include <stdlib.h>\n{before}\n"
        f"void entry(void *argument) {{ (void)argument; {body} }}\n{define}\n"
    )


@pytest.mark.parametrize("source, complaint", [
    (program(define=""), "exactly one MOS_PROGRAM_DEFINE"),
    (program(define=DEFINE + DEFINE.replace("(p", "(q")), "this has 2"),
    (program(define=DEFINE.replace("(p", "(thirteen_char")), "name too long"),
    (program("mos_sem_give(&s);", "MOS_SEM_DEFINE(s, 0, 1);"), r"kernel objects \(s\)"),
    (program("mos_led_set(rand(), 1);"), "rand.* is not position-independent"),
    (program("qsort(argument, 9, 1, argument);"), r"cannot use qsort\(\)"),
    (program("mos_led_set(x++, 1);", "_Alignas(16) int x;"), "aligned to 8"),
], ids=["none", "two", "name", "object", "absolute", "callback", "alignment"])
def test_what_cannot_work_once_loaded_fails_to_build(workshop, tmp_path, source, complaint):
    with pytest.raises(CommandFailed, match=complaint):
        workshop.program(write_app(tmp_path / "bad", source))
    assert not (workshop.folder / "programs/bad.mpi").exists()


def test_an_image_describes_itself_and_bears_the_hmac_of_the_key(workshop, key):
    image = workshop.program("counter", 2)
    names = "name", "version", "id", "priority", "data_bytes", "size"
    assert [field(image, name) for name in names] == [
        b"counter".ljust(12, b"\0"), 2, 42, 2, 1536, len(image)
    ]
    assert image[-32:] == hmac.digest(key, image[:-32], "sha256")


def test_a_missing_key_is_made_once_announced_and_kept(workshop, key, tmp_path):
    assert "Made a random key" in (workshop.folder / "make.log").read_text()
    assert key.hex() not in (workshop.folder / ".config").read_text()

    path = tmp_path / "loader.key"
    command = sys.executable, "scripts/loader_key.py", "--create", path, tmp_path / "key.inc"
    assert str(path) in run(*command).stdout
    made = path.read_text()
    assert made.strip() != key.hex() and path.stat().st_mode & 0o077 == 0
    make(f"O={tmp_path}", "clean", "distclean")
    assert run(*command).stdout == "" and path.read_text() == made


def test_builds_that_start_at_once_get_the_same_key(tmp_path, monkeypatch, capsys):
    both_found_none, write = threading.Barrier(2), loader_key.write_privately

    def write_late(path, text):
        with contextlib.suppress(threading.BrokenBarrierError):
            both_found_none.wait(timeout=0.5)
        write(path, text)

    def build(_):
        loader_key.create(tmp_path / "key")
        return loader_key.read(tmp_path / "key")

    monkeypatch.setattr(loader_key, "write_privately", write_late)
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(build, range(2))
    assert first == second and capsys.readouterr().out.count("Made a random key") == 1


def test_a_keys_file_holds_at_most_1_kib(tmp_path):
    (tmp_path / "fits").write_bytes(b"\xef\xbb\xbf" + (b"ab" * 32 + b"\r\n").ljust(1021))
    (tmp_path / "over").write_bytes((b"ab" * 32).ljust(1025))
    assert loader_key.read(tmp_path / "fits") == b"\xab" * 32
    for path in tmp_path / "over", Path("/dev/zero"):
        with pytest.raises(SystemExit, match="64 hexadecimal"):
            loader_key.read(path)


@pytest.mark.parametrize("text, complaint", [(None, "cannot read"), ("secret", "64 hexadecimal")])
def test_a_named_key_that_is_missing_or_malformed_stops_the_build(tmp_path, text, complaint):
    path = tmp_path / "my key"
    if text:
        path.write_text(text)
    (tmp_path / "key.config").write_text(f'CONFIG_LOADER_KEY_FILE="{path}"\n')
    result = make(
        f"O={tmp_path}/out", "sam7-p256_loader_defconfig", tmp_path / "key.config", "all",
        check=False,
    )
    assert result.returncode and complaint in result.stdout and "secret" not in result.stdout
    assert not (tmp_path / "out/loader.key").exists()


def test_a_program_needs_a_configuration_with_the_loader(tmp_path):
    result = make(f"O={tmp_path}", "program", "PROGRAM=apps/heartbeat", check=False)
    assert result.returncode and "has no loader" in result.stdout


@pytest.mark.long
def test_the_heartbeat_also_runs_built_in(build, simulate):
    image = build(options={"APP_EMPTY": True, "HEARTBEAT_BUILT_IN": True})
    assert "beat 2" in simulate(image, seconds=1.5).text


def test_the_walk_through_runs_as_printed(board, workshop, tmp_path):
    (tmp_path / "hello").mkdir()
    (tmp_path / "hello/Makefile").write_text(example("hello-makefile"))
    (tmp_path / "hello/hello.c").write_text(example("hello-source"))
    board.run(load(workshop.program(tmp_path / "hello")), spawn("hello"), pause(1))
    assert board.text == "hello 1\nhello 2\n"
