"""'make coverage' can be trusted to report a line that did not run."""

import functools
import re
import sys

import pytest

from harness import copy_tree, make, run, simulator
from harness.images import SMALL_DEFCONFIG, write_app
from harness.recorder import recording

PROBE = """
#include "kernel/compiler.h"

static volatile int zero, sink;

void probe(void);
void probe_uncalled(void);

static inline void probe_unused(void)
{
	sink = 1; /* missed: in an inline function that nobody calls */
}

void probe_uncalled(void)
{
	sink = 2; /* missed: in a function that the link drops */
}

static __attribute__((noinline, section(".hot"))) void in_sram(void)
{
	sink = 3; /* run */
	if (zero) /* run */
		sink = 4; /* missed: conditional instructions */
}

static __attribute__((noipa)) int refuses(int a)
{
	if (a) /* run */
		return 77; /* missed: its value may be loaded ahead of the test */
	return sink; /* run */
}

void probe(void)
{
	int copy;

	copy = zero; /* run */
	for (int i = 0; i < copy; i++) /* run */
		sink = i * sink; /* missed: in a loop of no rounds */
#ifdef CONFIG_NOWHERE
	sink = 5;
#endif
	in_sram(); /* run */
	refuses(copy); /* run */
}
"""
ORPHAN = """
/*
	A comment.
 */
int orphan(void)
{
	return 1; /* missed: in a file that nothing compiles */
}
"""
APP = "void probe(void);\nvoid mos_root(void)\n{\n\tprobe();\n}\n"


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    tree = copy_tree(tmp_path_factory.mktemp("coverage") / "mos")
    (tree / "kernel/probe").mkdir()
    (tree / "kernel/probe/probe.c").write_text(PROBE)
    (tree / "kernel/probe/orphan.c").write_text(ORPHAN)
    with open(tree / "kernel/Makefile", "a") as makefile:
        makefile.write("obj-y += probe/probe.o\n")
    (tree / "arm.config").write_text("CONFIG_ISA_ARM=y\n")
    app = write_app(tree / "app", APP)
    make("-j2", f"APP={app}", SMALL_DEFCONFIG, "arm.config", "all", tree=tree)
    return tree


@pytest.fixture(scope="module")
def plain_simulator(session_cache):
    return simulator.build(session_cache)


@pytest.mark.xdist_group("coverage")
def test_each_line_that_did_not_run_is_listed(tree, plain_simulator, tmp_path):
    in_tree = functools.partial(run, cwd=tree)
    in_tree(tree / "scripts/coverage_record.sh", tmp_path, plain_simulator, "--seconds", 0.2,
            "build/mos.elf")
    report = in_tree(sys.executable, "scripts/coverage_report.py", "--least", 95, tmp_path,
                     check=False)
    listing = (tmp_path / "uncovered.txt").read_text()
    assert re.findall(r"kernel/probe/(.*?): ", listing) == [
        f"{name}:{number}"
        for name, text in (("orphan.c", ORPHAN), ("probe.c", PROBE))
        for number, line in enumerate(text.split("\n"), 1) if "/* missed" in line
    ]
    assert re.search(r"^kernel/probe/ +14 +8 +57\.1$", report.stdout, re.MULTILINE)
    assert report.returncode and report.stdout.count("The coverage is below 95 %") == 1


@pytest.mark.xdist_group("coverage")
def test_an_image_of_another_tree_runs_and_is_not_recorded(tree, plain_simulator, tmp_path):
    (tmp_path / "records").mkdir()
    stand_in = recording(tmp_path / "records", plain_simulator, tmp_path)
    assert simulator.simulate(stand_in, tmp_path, tree / "build/mos.elf", 0.02).report["cycles"]
    assert not list((tmp_path / "records").iterdir())
