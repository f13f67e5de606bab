"""Dependencies point one way, and no header includes itself through others."""

import graphlib
import posixpath
import re

import pytest

from harness import ROOT

FILES = [path.relative_to(ROOT).as_posix()
         for area in ("apps", "arch", "drivers", "include", "kernel", "tools/sam7sim")
         for path in (ROOT / area).rglob("*") if path.suffix in (".c", ".h", ".S", ".inc")]
PORT_HEADERS = r"arch/.*/include/"
MAY_INCLUDE = {
    "apps/": r"apps/|include/mos/\w+\.h",
    "include/": rf"include/|{PORT_HEADERS}arch/",
    "drivers/": r"drivers/|kernel/|arch/|include/",
    "kernel/": rf"kernel/|include/|{PORT_HEADERS}arch/inline\.h",
    "arch/": r"arch/|include/|kernel/(port|compiler|call/count)\.h",
    "tools/sam7sim/": r"tools/sam7sim/",
}


def included_by(file):
    """Where ports have a header of the same name, it stands for all of them."""
    names = re.findall(r'^#\s*include ["<](.*)[">]', (ROOT / file).read_text(), re.MULTILINE)
    beside = {name: posixpath.normpath(f"{file}/../{name}") for name in names}
    return {other for name in names for other in FILES
            if other in (name, beside[name], f"tools/sam7sim/{name}")
            or f"/{other}".endswith(f"/include/{name}")}


@pytest.fixture(scope="module")
def graph():
    return {file: included_by(file) for file in FILES}


@pytest.mark.parametrize("area", MAY_INCLUDE)
def test_an_area_includes_only_what_lies_below_it(graph, area):
    pairs = [(file, other) for file in graph if file.startswith(area) for other in graph[file]]
    assert pairs and [pair for pair in pairs if not re.match(MAY_INCLUDE[area], pair[1])] == []


def test_an_application_can_be_copied_out_of_the_tree(graph):
    crossing = [(file, other) for file in graph for other in graph[file]
                if other.startswith("apps/") and file.split("/")[1] != other.split("/")[1]]
    assert crossing == []


def test_there_is_no_include_cycle(graph):
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(FILES)
