"""The manual's commands work as printed, and none of them or of its examples is left out."""

import re

import pytest

from harness import ROOT, simulator
from manual.commands import CHECKS, pattern_for
from manual.pages import lone_commands, manual, parse, shows
from manual.reader import Reader, fresh_clone

PAGES = manual()
LONE = lone_commands(PAGES)
in_one_clone = pytest.mark.xdist_group("manual")


@pytest.fixture(scope="module")
def clone(session_cache, tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    return Reader(fresh_clone(folder), folder, simulator.build(session_cache))


@pytest.fixture
def reader(clone):
    clone.turn_page()
    yield clone
    clone.switch_off()


def carry_out(reader, command):
    print(f"$ {command}")
    CHECKS[pattern_for(command)](reader, command)


@in_one_clone
def test_the_first_command_of_the_readme_works_in_a_fresh_clone(reader):
    carry_out(reader, PAGES[0].block_commands[0])
    assert reader.type("git status --short").stdout == ""


@in_one_clone
@pytest.mark.long
@pytest.mark.parametrize("page", [page for page in PAGES if page.blocks or LONE[page.name]],
                         ids=lambda page: page.name)
def test_page(reader, page):
    for command in page.block_commands:
        carry_out(reader, command)
    for command in LONE[page.name]:
        reader.open_shell()
        carry_out(reader, command)


def test_every_command_has_a_check_and_every_check_a_command():
    typed = [(page.name, each) for page in PAGES for each in page.block_commands + LONE[page.name]]
    unchecked = [f"{name}: {command}" for name, command in typed if not pattern_for(command)]
    assert not unchecked, "give these a pattern in tests/manual/commands.py"
    assert set(CHECKS) - {pattern_for(command) for _, command in typed} == set()


def test_every_other_block_is_an_example_that_a_test_takes():
    unmarked = [f"{page.name}:{line}" for page in PAGES for line in page.unmarked]
    assert not unmarked, "mark these as sh, or put <!-- example: NAME --> above them"
    tests = "".join(path.read_text() for path in ROOT.glob("tests/**/*.py"))
    taken = set(re.findall(r'\bexample\("([\w-]+)"\)', tests))
    assert sorted(name for page in PAGES for name, _ in page.examples) == sorted(taken)


def test_a_page_gives_up_all_that_could_be_run():
    page = parse("page", "\n".join([
        "Type `make", "frob`, not `make flash` or `frob`.", "",
        "```sh", "make flash V=1  # comment", "```", "",
        "```", "make unseen", "```", "",
        "- <!-- example: nested -->", "  ```c", "  int x;", "  ```", "",
        "| Command | Does |", "|---|---|", "| `frob` | |", "",
        "| Option | Try |", "|---|---|", "| `V` | `V=1 tools/frob.py -x` |",
    ]))
    assert page.block_commands == ["make flash V=1"]
    assert lone_commands([page]) == {"page": ["make frob", "V=1 tools/frob.py -x"]}
    assert (page.unmarked, page.examples) == ([8, 17], [("nested", "int x;\n")])


@pytest.mark.parametrize("output, fits", [
    ("x\npid 1000 at 0x00120c00\ny\nz\ndone 2\n", True),
    ("pid 1000   at 0x00100000\ndone 2\n", True),
    ("pid 1001 at 0x00120c00\ndone 2\n", False),
    ("pid 1000 at 0x00120c00\ndone 25\n", False),
])
def test_shown_output_may_differ_only_in_addresses_and_sizes(output, fits):
    assert shows("pid 1000 at 0x00120c00\n...\ndone 2\n", output) == fits
