"""Capture files, and the command line around them."""

import json

import pytest
from wire import mosctl, report

LINE = b"".join(b"text\n" + report(uptime) for uptime in range(1, 500))
VERSION_1 = b"#mos-capture 1\n" + LINE + b"\n#mos-capture end\n"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "a file"


def test_record_writes_version_1(file, tmp_path):
    file.write_bytes(LINE)
    assert mosctl("record", file, tmp_path / "out").returncode == 0
    assert (tmp_path / "out").read_bytes() == VERSION_1


@pytest.mark.parametrize(
    "data", [VERSION_1, LINE, VERSION_1.replace(b"\n", b"\r\n")], ids=["capture", "dump", "crlf"]
)
def test_every_report_is_read(file, data):
    file.write_bytes(data)
    result = mosctl("stats", file, "--json")
    assert (result.returncode, result.stderr) == (0, "")
    assert json.loads(result.stdout)["link"]["reports"] == 499


@pytest.mark.parametrize("data, status", [(VERSION_1, 1), (LINE, 0)], ids=["capture", "dump"])
def test_a_cut_off_file_says_so_and_shows_what_it_has(file, data, status):
    file.write_bytes(data[:-100])
    result = mosctl("stats", file)
    assert result.returncode == status and "cut off" in result.stderr and "blink" in result.stdout


def test_a_newer_capture_is_refused(file):
    file.write_bytes(b"#mos-capture 2\n" + LINE)
    result = mosctl("stats", file)
    assert (result.returncode, result.stdout) == (1, "") and "version 2" in result.stderr


def test_record_replaces_a_file_only_when_told_to(file, tmp_path):
    out = tmp_path / "out"
    file.write_bytes(LINE)
    out.write_text("precious")
    assert "--force" in mosctl("record", file, out).stderr
    assert "source itself" in mosctl("record", out, out, "--force").stderr
    assert out.read_text() == "precious"
    assert mosctl("record", file, out, "--force").returncode == 0
    assert out.read_bytes() == VERSION_1


@pytest.mark.parametrize(
    "words, message",
    [
        (["stats", "."], "Is a directory"),
        (["stats", "dump", "--seconds", "-1"], "not a number of seconds"),
        (["stats", "dump", "--seconds", "nan"], "not a number of seconds"),
        (["stats", "dump", "--baud", "0"], "not a baud rate"),
        (["stats", "dump", "--elf", "dump"], "not a sound ELF file"),
        (["stats", "dump", "--", "--lenient"], "not an ELF image"),
        (["record", "dump", "missing/out"], "cannot write missing/out"),
    ],
)
def test_mistakes_are_named(tmp_path, words, message):
    (tmp_path / "dump").write_bytes(report())
    result = mosctl(*words, cwd=tmp_path)
    assert result.returncode != 0 and message in result.stderr
