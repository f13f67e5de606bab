"""Builds images and runs them, for the fixtures of conftest.py."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sources

ROOT = Path(__file__).resolve().parents[2]

# What an enclosing make leaves in the environment, and would steer a nested one.
_INHERITED = (
    "MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "O", "OUT", "APP", "MOS_APP", "V",
    "srctree", "KCONFIG_CONFIG", "KCONFIG_SEED", "KCONFIG_ALLCONFIG", "DEFCONFIG", "TESTS",
)


class CommandFailed(Exception):
    """The text is the command and all that it printed."""


def long(*values, **options):
    """A parameter set that only 'make test-long' runs."""
    return pytest.param(*values, marks=pytest.mark.long, **options)


def environment(**extra):
    """The environment of a user's shell, in which Python is the one that runs the tests."""
    kept = {name: value for name, value in os.environ.items() if name not in _INHERITED}
    return {**kept, "PYTHON": sys.executable, **extra}


def run(*command, cwd=ROOT, check=True, env=None, input="", timeout=600):
    """Run a command. Its standard output and error come back together, as the text `stdout`."""
    command = [str(word) for word in command]
    result = subprocess.run(
        command, cwd=cwd, env=env or environment(), input=input, timeout=timeout,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
    )
    if check and result.returncode:
        raise CommandFailed(f"{' '.join(command)}: status {result.returncode}\n{result.stdout}")
    return result


def make(*arguments, tree=ROOT, **options):
    """Run make as a user would. In the real tree, always pass O=."""
    return run("make", *arguments, cwd=tree, **options)


def copy_tree(target):
    """Copy the project's files, without git's and without what was built."""
    for path in sources.walk(ROOT):
        (target / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, target / path)
    return target


def snapshot(folder):
    """Differs from an earlier one if a file in the folder was written, added or removed."""
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}
