"""The fixtures that all tests share. Documentation/testing.md shows how to use them."""

import functools
from pathlib import Path

import pytest

from harness import host, images, simulator
from harness.cache import Cache
from harness.recorder import Recorder, recording
from harness.tally import Tally


def pytest_addoption(parser):
    parser.addoption("--select", default="", help="words, one of which a test's name or path holds")
    parser.addoption("--long", action="store_true", help="include the tests marked long")
    parser.addoption("--objects", type=Path, help="a folder that keeps objects from run to run")
    parser.addoption("--coverage", type=Path, help="an empty folder in which to record the runs")


def pytest_configure(config):
    config.pluginmanager.register(Tally(config))
    if config.getoption("coverage") and not hasattr(config, "workerinput"):
        config.pluginmanager.register(Recorder(config))


@pytest.fixture(scope="session")
def session_cache(request, tmp_path_factory):
    """Work that is done once in a run, however many workers ask for it."""
    folder = tmp_path_factory.getbasetemp()
    in_worker = hasattr(request.config, "workerinput")
    return Cache((folder.parent if in_worker else folder) / "cache")


@pytest.fixture(scope="session")
def recorded(request, tmp_path_factory):
    """recorded(simulator) gives the program to run in its place, for the sake of coverage."""
    if records := request.config.getoption("coverage"):
        return functools.partial(recording, records, folder=tmp_path_factory.mktemp("recording"))
    return lambda program: program


@pytest.fixture(scope="session")
def sam7sim(session_cache, recorded):
    """The path of the simulator."""
    return recorded(simulator.build(session_cache))


@pytest.fixture(scope="session")
def build(request, session_cache):
    """build(defconfig=, options=, app=, source=) gives an Image: see harness/images.py."""
    kept = request.config.getoption("objects")
    return functools.partial(images.build, session_cache, Cache(kept) if kept else session_cache)


@pytest.fixture(scope="session")
def simulate(sam7sim, tmp_path_factory):
    """simulate(image, seconds=, until=, script=, ...) gives a Run: see harness/simulator.py."""
    return functools.partial(simulator.simulate, sam7sim, tmp_path_factory.mktemp("runs"))


@pytest.fixture(scope="session")
def emulate(recorded, tmp_path_factory):
    """As simulate, but on QEMU, for an image of the MPS2. It takes no script."""
    mps2 = recorded(simulator.MPS2)
    return functools.partial(simulator.simulate, mps2, tmp_path_factory.mktemp("qemu"))


@pytest.fixture(scope="session")
def host_program(session_cache):
    """host_program(sources, flags=) gives a program's path: see harness/host.py."""
    return functools.partial(host.build, session_cache)
