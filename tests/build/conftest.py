"""Fixtures for the tests of the build itself."""

import pytest

from harness import copy_tree, make
from harness.images import SMALL_DEFCONFIG


@pytest.fixture
def tree(tmp_path):
    """A copy of the sources that the test may change."""
    return copy_tree(tmp_path / "mos")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def make_out(out):
    """make in the real tree, with the test's own output folder."""
    return lambda *arguments, **options: make("-j2", f"O={out}", *arguments, **options)


@pytest.fixture(scope="session")
def clean_build(session_cache):
    """The output folder of a build of the small configuration that started from nothing."""
    def produce(folder):
        make("-j2", f"O={folder}", SMALL_DEFCONFIG, "all")

    return session_cache.once("clean", SMALL_DEFCONFIG, produce)
