"""Fixtures for the tests of the build itself."""

import os
import tempfile
from pathlib import Path

import pytest

from harness import copy_tree, make, run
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


class Guest:
    """A user whom file permissions bind, which they do not for root."""

    _BECOME = ("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")

    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out"
        self.out.mkdir()
        self.out.chmod(0o777)
        folder.chmod(0o755)

    def _run(self, *command, **options):
        become = () if os.geteuid() else self._BECOME
        return run(*become, "env", f"HOME={self.out}", *command, cwd=self.folder, **options)

    def may_only_read(self, *folders):
        run("chmod", "-R", "a=rX", *folders)
        for folder in folders:
            assert self._run("touch", folder / "new", check=False).returncode

    def make(self, *arguments):
        return self._run("make", *arguments, timeout=1800)


@pytest.fixture
def guest():
    """Its folder is not among pytest's, which only their owner may enter."""
    with tempfile.TemporaryDirectory() as folder:
        yield Guest(Path(folder))


@pytest.fixture(scope="session")
def clean_build(session_cache):
    """The output folder of a build of the small configuration that started from nothing."""
    def produce(folder):
        make("-j2", f"O={folder}", SMALL_DEFCONFIG, "all")

    return session_cache.once("clean", SMALL_DEFCONFIG, produce)
