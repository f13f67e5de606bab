"""Lists what programs, scripts and saved configurations can rely on, a line for each thing."""

import os
import re
from unittest import mock

import kconfiglib
from elftools.elf.elffile import ELFFile

from harness import ROOT, make, run
from harness.calls import SYSTEM_CALLS
from mosctl import cli

HEADERS = sorted((ROOT / "include/mos").glob("*.h"))
TEXT = "".join(path.read_text() for path in HEADERS)
OPAQUE = re.findall(r"/\* Opaque\. \*/\nstruct (\w+)", TEXT)
PLUMBING = re.compile(r"mos_classic_|MOS_CLASSIC_|MOS_PRINTF_LIKE|MOS_\w+_H$")


def system_calls():
    for number, result, name, types in SYSTEM_CALLS:
        yield f"call {number:3} {result} {name}({types})"


def options():
    with mock.patch.dict(os.environ, srctree=str(ROOT), MOS_APP=""):
        tree = kconfiglib.Kconfig(warn=False)
    kinds = {symbol.name: kconfiglib.TYPE_TO_STR[symbol.orig_type]
             for symbol in tree.unique_defined_syms if any(node.prompt for node in symbol.nodes)}
    renamed = (ROOT / "scripts/renamed-options.txt").read_text()
    kinds |= {old: kinds[new] for old, new in re.findall(r"^(\w+) +(\w+)", renamed, re.MULTILINE)}
    return [f"option {name} {kind}" for name, kind in kinds.items()]


def make_words():
    """The targets, the saved configurations and the variables."""
    for entry in re.findall(r"^  ((?:\S+, )*\S+)", make("help").stdout, re.MULTILINE):
        yield from (f"make {re.sub('=.*', '=', word)}" for word in entry.split(", "))


def flags():
    commands = next(action.choices for action in cli._parser()._actions if action.choices)
    for name, parser in commands.items():
        yield f"mosctl {name}"
        for action in parser._actions:
            yield from (f"mosctl {name} {flag}" for flag in action.option_strings
                        if action.dest != "help")
    table = (ROOT / "tools/sam7sim/host/options.c").read_text()
    yield from (f"sam7sim --{flag}" for flag in re.findall(r'{"([\w-]+)", \w+_argument', table))


def c_api(folder):
    """As the compiler sees the headers of the full configuration."""
    make(f"O={folder}", "sam7-p256_full_defconfig", "sync-config")
    gcc = ["arm-none-eabi-gcc", "-std=c11", "-include", folder / "generated/autoconf.h",
           "-Iinclude", "-Iarch/arm/include", "-Iarch/arm/at91sam7/include",
           *(f"-include{header}" for header in HEADERS), "-x", "c", "/dev/null"]
    run(*gcc, "-g", "-fno-eliminate-unused-debug-types", "-aux-info", folder / "functions",
        "-r", "-nostdlib", "-o", folder / "types.o")
    functions = re.findall(r"include/mos/\w+\.h:\S+ \*/ \w+ (.*?);",
                           (folder / "functions").read_text())
    macros = re.findall(r"^#define (\w+)(\(?)", TEXT, re.MULTILINE)
    constants = dict(re.findall(r"^#define (\w+) (\d\w*)$", run(*gcc, "-E", "-dM").stdout, re.M))
    del constants["MOS_CALL_VERSION"]  # it rises from release to release
    yield from (f"header mos/{path.name}" for path in HEADERS)
    yield from (f"function {text}" for text in functions if not PLUMBING.search(text))
    yield from (f"macro {name}{bracket and '()'} {constants.get(name, '')}".strip()
                for name, bracket in macros if not PLUMBING.match(name))
    yield from _types(folder / "types.o")


def _types(path):
    public = set(re.findall(r"(?:struct|enum) (\w+) {", TEXT)) - set(OPAQUE)
    with open(path, "rb") as file:
        for entry in next(ELFFile(file).get_dwarf_info().iter_CUs()).iter_DIEs():
            if _name(entry) not in public or not entry.has_children:
                continue
            if entry.tag == "DW_TAG_enumeration_type":
                yield from (f"enum {_name(entry)} {_name(each)} {_value(each, 'const_value')}"
                            for each in entry.iter_children())
            elif entry.tag == "DW_TAG_structure_type":
                fields = " ".join(f"{_name(each)}@{_value(each, 'data_member_location')}"
                                  for each in entry.iter_children())
                yield f"struct {_name(entry)} {_value(entry, 'byte_size')}: {fields}"


def _value(entry, attribute):
    return entry.attributes[f"DW_AT_{attribute}"].value


def _name(entry):
    return _value(entry, "name").decode() if "DW_AT_name" in entry.attributes else None


def everything(folder):
    return {*system_calls(), *options(), *make_words(), *flags(), *c_api(folder)}
