"""The kernels and programs of the loader's tests."""

import pytest

from harness import ROOT, make
from loader_board import Board

DEFCONFIG = "sam7-p256_loader_defconfig"


class Workshop:
    """An output folder that holds a kernel, in which programs are built as a user builds them."""

    def __init__(self, cache, name, *goals, options=()):
        def produce(folder):
            (folder / "more.config").write_text("".join(f"CONFIG_{each}\n" for each in options))
            log = make("-j2", f"O={folder}", DEFCONFIG, folder / "more.config", "all", *goals)
            (folder / "make.log").write_text(log.stdout)

        self._cache, self._name = cache, name
        self.folder = cache.once("loader", name, produce)
        self.elf = self.folder / "mos.elf"

    def program(self, source, version=1):
        source = ROOT / "tests/loader" / source

        def produce(folder):
            with self._cache.hold("loader-lock", self._name):
                make("-j2", f"O={self.folder}", "program", f"PROGRAM={source}",
                     f"program-version={version}")
                (self.folder / f"programs/{source.name}.mpi").rename(folder / "image")

        key = (self._name, str(source), version)
        return (self._cache.once("program", key, produce) / "image").read_bytes()


@pytest.fixture(scope="session")
def workshop(session_cache):
    return Workshop(session_cache, "plain")


@pytest.fixture(scope="session")
def other_workshop(session_cache, workshop):
    """A kernel that has the same key and an application, and differs in much else."""
    options = (
        f'LOADER_KEY_FILE="{workshop.folder}/loader.key"', "LOADER_STORE_KIB=140",
        "LOADER_OLD_VERSIONS=2", "ISA_THUMB=y", "OPTIMIZE_SIZE=y", "HEAP_PRIVATE=y",
        "WATCHDOG=y", "WATCHDOG_MS=400", "LTO=n",
    )
    return Workshop(session_cache, "other", "APP=tests/loader/resident", options=options)


@pytest.fixture(scope="session")
def keyless_workshop(session_cache):
    options = (
        "LOADER_AUTHENTICATE=n", "LOADER_STORE_KIB=16", "LTO=n", "HOT_CODE_IN_SRAM=y",
        "CONTEXT_TCB=y", "JOBS=y", "WORK=y", "SOURCE_TASKS=y",
    )
    return Workshop(session_cache, "keyless", options=options)


@pytest.fixture(scope="session")
def key(workshop):
    return bytes.fromhex((workshop.folder / "loader.key").read_text())


@pytest.fixture(scope="session")
def tiny(workshop):
    """The images of a small program, by version."""
    return {version: workshop.program("tiny", version) for version in (1, 2)}


@pytest.fixture
def board(simulate, workshop, tmp_path):
    return Board(simulate, workshop.elf, tmp_path)
