"""Compiles the kernel's files on their own, to find the lines that LTO left out of every image.

A file is compiled once, and again until each option that it or its headers name has had each state
that the tests give it. A state that an image without LTO has is done: the linker keeps the line
table of what it discards.
"""

import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import coverage_lines

Need = tuple[str, str, bool]  # a file, an option that it names, and whether that is on
ONCE = ""  # in place of an option: the need to be compiled at all


@functools.cache
def with_headers(file: str) -> frozenset[str]:
    names = re.findall(r'^#include "((?:kernel/.*|\w+)\.h)"', Path(file).read_text(), re.MULTILINE)
    headers = (name if "/" in name else str(Path(file).with_name(name)) for name in names)
    return frozenset([file]).union(*map(with_headers, headers))


@functools.cache
def _options_named(file: str) -> set[str]:
    return {ONCE, *re.findall(r"CONFIG_\w+", Path(file).read_text())}


def _needs(source: str, switched_on: set[str]) -> set[Need]:
    return {
        (file, option, option in switched_on)
        for file in with_headers(source) for option in _options_named(file)
    }


def _compile(generated: Path, sources: list[str]) -> Iterator[coverage_lines.Lines]:
    objects = [source.removesuffix(".c") + ".o" for source in sources]
    compiler = os.environ.get("CROSS_COMPILE", "arm-none-eabi-")
    with tempfile.TemporaryDirectory() as out:
        shutil.copytree(generated, f"{out}/generated")
        subprocess.run([
            "make", "-rs", f"-j{os.cpu_count()}", "-f", "scripts/Makefile.image", f"OUT={out}",
            f"srctree={Path.cwd()}", f"TARGET_CC={compiler}gcc -fkeep-inline-functions",
            f"PYTHON={sys.executable}", "CONFIG_LTO=", "CONFIG_LOADER_KEY_FILE=", *objects,
        ], check=True, stdout=subprocess.DEVNULL, env={**os.environ, "MAKEFLAGS": ""})
        for name in objects:
            yield coverage_lines.read(Path(out, "obj", name), set())


def read(configurations: dict[Path, set[str]]) -> Iterator[coverage_lines.Lines]:
    """A configuration is a folder of generated headers, and the sources that it builds."""
    options = {
        generated: set(re.findall(r"CONFIG_\w+", (generated / "autoconf.h").read_text()))
        for generated in configurations
    }
    met = {
        need
        for generated, sources in configurations.items() if "CONFIG_LTO" not in options[generated]
        for source in sources for need in _needs(source, options[generated]) if need[1] != ONCE
    }
    for generated, sources in sorted(configurations.items(), key=lambda each: -len(each[1])):
        chosen = []
        for source in sorted(sources):
            if new := _needs(source, options[generated]) - met:
                met |= new
                chosen.append(source)
        if chosen:
            yield from _compile(generated, chosen)
