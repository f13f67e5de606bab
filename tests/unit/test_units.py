"""Runs every TEST() of the C files in this folder: see check.h."""

import re
from pathlib import Path

import pytest

from harness import run


def cases(path):
    text = path.read_text()
    sources = re.findall(r"^[ /]\* Sources:(.*?)(?:\*/)?$", text, re.MULTILINE)
    builds = re.findall(r"^ \* Flags:(.*)", text, re.MULTILINE) or [""]
    names = re.findall(r"^TEST\((\w+)\)", text, re.MULTILINE)
    assert sources and names, f"{path} needs a 'Sources:' line and a TEST()"
    files = [path, "tests/harness/check.c", *" ".join(sources).split()]
    for number, flags in enumerate(builds, 1):
        suffix = f"-{number}" if len(builds) > 1 else ""
        for name in names:
            yield pytest.param(files, flags.split(), name, id=f"{path.stem}-{name}{suffix}")


CASES = [case for path in sorted(Path(__file__).parent.glob("*.c")) for case in cases(path)]


@pytest.mark.parametrize("files, flags, name", CASES)
def test_unit(host_program, files, flags, name):
    run(host_program(files, flags), name)
