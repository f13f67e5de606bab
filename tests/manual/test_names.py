"""All that the manual names exists: targets, variables, flags, options, calls, files and links."""

import functools
import re
import shlex
from fnmatch import fnmatchcase

import pytest

import sources
from harness import ROOT, make
from manual.pages import manual, parse
from mosctl import cli

# The reader's own files, and placeholders.
THE_READERS = {
    "NAME_defconfig", "defconfigs/NAME_defconfig", "NAME.config", "commands.config", "sampler.c",
    "arch/CORE/", "arch/CORE/CHIP/", "programs/NAME.elf", "programs/name.mpi", "drivers/seconds/",
    "build/programs/heartbeat.mpi", "x_hook", "TIME",
}
# What belongs to the chip, the C library, other tools and other kernels.
OUTSIDE = {
    "SWP", "MUL", "MLA", "UMULL", "SMULL", "UMLAL", "SMLAL", "SWI", "BLX", "CLZ", "SIGTRAP",
    "60-openocd.rules", "/etc/udev/rules.d", "interface/ftdi/jtagkey.cfg", "--no-deps",
    "--compile-commands-dir",
    "USE_THUMB", "docs/reports/AT91SAM7X-48-ARM.txt", "-THUMB.txt", "demos/ARM7-AT91SAM7X-GCC",
}
PRODUCT = ("Makefile", "Kconfig",
           "apps", "arch", "drivers", "include", "kernel", "scripts", "tools")
FILE = r"[\w./*-]*(/[\w.*-]*|_defconfig|\.(c|h|S|inc|py|mk|md|txt|csv|cfg|def|ini|config|rules))"


@functools.cache
def files():
    return [str(path) for path in sources.walk(ROOT)]


@functools.cache
def text_of(*folders):
    """But for the old names of options, and for these tests, which repeat the manual."""
    left_out = ("scripts/renamed-options.txt", "tests/manual")
    names = (name for name in files() if name.startswith(folders) and not name.startswith(left_out))
    return "\n".join((ROOT / name).read_text(errors="replace") for name in names)


@functools.cache
def words_of(*folders):
    return set(re.findall(r"\w+", text_of(*folders)))


@functools.cache
def options():
    return set(re.findall(r"^\s*(?:menu)?config (\w+)", text_of(*PRODUCT), re.MULTILINE))


@functools.cache
def targets():
    entries = re.findall(r"^  (\S+(?:, \S+)*)", make("help").stdout, re.MULTILINE)
    return {name for entry in entries for name in entry.split(", ")}


def cleaned():
    return " ".join(re.findall(r"^clean-files \+= (.*)", text_of("scripts"), re.MULTILINE)).split()


def commands(page, program):
    for command in page.block_commands + page.inline_commands:
        first, *arguments = shlex.split(command)
        if first == program:
            yield arguments


def unknown_make_words(page):
    makefiles = text_of("Makefile", "scripts")
    for arguments in commands(page, "make"):
        for word in arguments:
            name, is_variable, _ = word.partition("=")
            if is_variable:
                if not re.search(rf"\$\((value )?{name}\)", makefiles):
                    yield word
            elif "-C" not in arguments and not word.startswith("-"):
                if word not in targets() | THE_READERS and not is_source_of(word):
                    yield word


def is_source_of(goal):
    return goal.endswith(".o") and (ROOT / goal).with_suffix(".c").exists()


def unknown_flags(page):
    for arguments in commands(page, "mosctl"):
        ours = arguments[:arguments.index("--")] if "--" in arguments else arguments
        usage = mosctl_usage(ours[0])
        yield from (word for word in ours[:1] + [w for w in ours if w.startswith("-")]
                    if not re.search(rf"(?<![\w-]){word}(?![\w-])", usage))
    programs = text_of("tools", "scripts", "tests/conftest.py")
    for span in page.spans:
        if span.startswith("--") or "sam7sim " in span:
            yield from (flag for flag in re.findall(r"(?<!\S)--\w[\w-]*", span)
                        if not re.search(rf"{flag}(?![\w-])", programs))


def mosctl_usage(command):
    parser = cli._parser()
    return parser._subparsers._group_actions[0].choices.get(command, parser).format_help()


def unknown_names(page):
    """A name with an underscore, in capitals or of a call must be in the sources."""
    known = words_of(*PRODUCT, "tests")
    for span in page.spans:
        if re.fullmatch(FILE, span) or span in page.inline_commands:
            continue
        for name in re.findall(r"[\w*]*_[\w*]*|\b[A-Z][A-Z\d]{2,}\b(?==|$)|\w+(?=\()", span):
            if name.startswith("CONFIG_") and name != "CONFIG_":
                found = fits(name.removeprefix("CONFIG_"), options())
            else:
                found = fits(name, known)
            if not found:
                yield name


def fits(name, known):
    """A * and the words NAME and X stand for any text."""
    pattern = re.sub(r"(?<![A-Z])(NAME|X)$", "*", name)
    return name in known or ("*" in pattern and any(fnmatchcase(k, pattern) for k in known))


def unknown_files(page):
    """A path may start at any folder of the tree, or name what the build writes."""
    for span in page.spans:
        span = span.removeprefix("#include ").strip("<>")
        if re.fullmatch(FILE, span):
            pattern = f"*/{span.rstrip('/')}/*"
            in_tree = any(fnmatchcase(f"/{name}/", pattern) for name in files())
            folder, _, name = span.rpartition("/")
            is_output = folder in ("", "build") or folder in cleaned()
            if not in_tree and not (is_output and name in text_of(*PRODUCT, "tests")):
                yield span


def broken_links(page):
    anchors = {(ROOT / each.name).resolve(): each.anchors for each in (*manual(), page)}
    for link in page.links:
        path, _, anchor = link.partition("#")
        target = ((ROOT / page.name).parent / path if path else ROOT / page.name).resolve()
        if "://" not in link and (not target.exists() or anchor and anchor not in anchors[target]):
            yield link


KINDS = [unknown_make_words, unknown_flags, unknown_names, unknown_files, broken_links]


@pytest.mark.parametrize("unknown", KINDS)
def test_the_manual_has_no(unknown):
    found = {f"{page.name}: {name}" for page in manual() for name in unknown(page)
             if name not in THE_READERS | OUTSIDE}
    assert not found, "\n".join(sorted(found))


def test_a_slip_of_each_kind_is_found():
    slips = ["benches", "RUN_SECS=1", "--boot", "--until-text", "CONFIG_SEMS", "mos_sem_post",
             "kernel/sem.c", "nowhere.md", "api.md#nowhere"]
    page = parse("Documentation/building.md", (
        "`make {} {}` `mosctl stats x {}` `{}` `{}` `{}(sem)` `{}` [a]({}) [b]({})"
    ).format(*slips))
    assert [name for unknown in KINDS for name in unknown(page)] == slips


def test_the_readme_lists_every_page():
    readme, *others = manual()
    assert {page.name for page in others} - set(readme.links) == set()
