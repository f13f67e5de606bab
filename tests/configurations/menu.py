"""The option tree in the test's own process, and configurations written as lists of words."""

import contextlib
import os
from unittest import mock

from config_tree import Tree
from harness import ROOT


def load_tree():
    with contextlib.ExitStack() as stack:
        stack.enter_context(mock.patch.dict(os.environ))
        stack.callback(os.chdir, os.getcwd())
        os.chdir(ROOT)
        return Tree()


def parse(words):
    """NAME turns an option on, -NAME turns it off, and NAME=value gives it that value."""
    return dict(
        word.split("=") if "=" in word else (word.lstrip("-"), "yn"[word[0] == "-"])
        for word in words.split()
    )


def write_defconfig(folder, values):
    path = folder / "trial_defconfig"
    path.write_text("".join(f"CONFIG_{name}={value}\n" for name, value in values.items()))
    return path
