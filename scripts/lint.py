"""Runs the checkers over every source file in the tree, and fails if any of them objects."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import sources

CHECKERS = ("clang-format", "cppcheck", "flake8", "mypy", "shellcheck")
CPPCHECK = (
    "--quiet", "--error-exitcode=1", "--std=c11", "--language=c", "--inline-suppr",
    "--enable=warning,performance,portability", "--template=gcc", f"-j{os.cpu_count()}",
    "-I.", "-Iinclude", "-Itests/unit", "-Itools/sam7sim", "-Itests/kernel/suite",
    "-DCONFIG_SPAWN",  # or <mos/classic.h> stops with an error
    # cppcheck does not know the keyword. Any -D makes it try one configuration unless told more.
    "-D_Noreturn=__attribute__((noreturn))", "--max-configs=12",
)


def is_shell_script(path: Path) -> bool:
    if path.suffix:
        return path.suffix == ".sh"
    with path.open("rb") as file:
        return bool(re.match(rb"#!.*\b(ba|da)?sh\b", file.readline()))


def is_c(path: Path) -> bool:
    return path.suffix in (".c", ".h")


def command(checker: str, files: list[Path], scratch: Path) -> list[str | Path]:
    python = [path for path in files if path.suffix == ".py"]
    if checker == "clang-format":
        return [checker, "--dry-run", "-Werror", *filter(is_c, files)]
    if checker == "cppcheck":
        return [checker, *CPPCHECK, *(path for path in files if path.suffix == ".c")]
    if checker == "flake8":
        return [checker, *python]
    if checker == "mypy":
        typed = (path for path in python if "tests" not in path.parts)
        return [checker, "--no-error-summary", f"--cache-dir={scratch}", *typed]
    return [checker, *filter(is_shell_script, files)]


def check(checker: str, files: list[Path]) -> bool:
    print(f"  LINT    {checker}", flush=True)
    if not shutil.which(checker):
        print(f"{checker} is not installed: run 'make setup'", file=sys.stderr)
        return False
    with tempfile.TemporaryDirectory() as scratch:
        return subprocess.call(command(checker, files, Path(scratch))) == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reformat", action="store_true", help="rewrite the C files instead")
    parser.add_argument("checkers", nargs="*", default=CHECKERS, help="the default is all")
    args = parser.parse_args()
    if unknown := set(args.checkers) - set(CHECKERS):
        parser.error(f"{', '.join(unknown)} is not one of {', '.join(CHECKERS)}")

    files = sources.walk()
    if args.reformat:
        sys.exit(subprocess.call(["clang-format", "-i", *filter(is_c, files)]))
    if failed := [checker for checker in args.checkers if not check(checker, files)]:
        sys.exit(f"lint failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
