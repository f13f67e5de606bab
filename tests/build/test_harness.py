"""The closing line of 'make test' and the unit-test runner can be trusted to show a failure."""

import shutil

import pytest

from harness import ROOT, make, run

SAMPLES = """
import pytest
def test_apple(): assert True
def test_pear(): assert False
def test_plum(): pytest.skip("not today")
@pytest.mark.xfail
def test_quince(): assert False
@pytest.mark.long
def test_apple_pie(): assert True
"""


@pytest.fixture(scope="module")
def sample_tree(tmp_path_factory):
    tree = tmp_path_factory.mktemp("sample")
    for name in ("scripts", "tests/harness"):
        shutil.copytree(ROOT / name, tree / name)
    for name in ("Makefile", "VERSION", "pytest.ini", "tests/conftest.py"):
        shutil.copy(ROOT / name, tree / name)
    (tree / "kernel").mkdir()
    (tree / "kernel/never_run.c").write_text("int one(void)\n{\n\treturn 1;\n}\n")
    (tree / "tests/test_fruit.py").write_text(SAMPLES)
    return tree


@pytest.mark.parametrize("arguments, closing, succeeds", [
    (["test", "TEST_JOBS=2"], "1 passed, 3 failed", False),
    (["test", "TESTS=apple"], "1 passed, 0 failed", True),
    (["test", "TESTS=fruit"], "1 passed, 3 failed", False),
    (["test", "TESTS=plum"], "0 passed, 1 failed", False),
    (["test", "TESTS=quince"], "0 passed, 1 failed", False),
    (["test", "TESTS=mango", "TEST_JOBS=2"], "0 passed, 0 failed", False),
    (["test-long", "TESTS=apple"], "2 passed, 0 failed", True),
    (["coverage", "TESTS=apple"], "1 passed, 0 failed", True),
    (["coverage", "TESTS=pear"], "0 passed, 1 failed", False),
], ids=["all", "by-name", "by-path", "skip", "expected-failure", "no-match", "long", "coverage",
        "coverage-failure"])
def test_closing_line(sample_tree, arguments, closing, succeeds):
    result = make("TEST_JOBS=0", *arguments, tree=sample_tree, check=False)
    lines = [line for line in result.stdout.splitlines() if not line.startswith("make:")]
    assert (lines[-1], result.returncode == 0) == (closing, succeeds)


def test_a_full_run_of_too_little_coverage_fails(sample_tree):
    result = make("coverage", "TEST_JOBS=0", "PYTEST_ADDOPTS=-kapple", tree=sample_tree,
                  check=False)
    assert result.returncode and "below 95 %" in result.stdout
    assert "1 passed, 0 failed" in result.stdout


FAULTS = """
#include <stdlib.h>
#include "check.h"
static volatile int big = 0x7fffffff, four = 4;
TEST(sound) { CHECK(big); CHECK_EQ(four, 4); CHECK_STR("a", "a"); }
TEST(false_check) { CHECK(four == 5); }
TEST(unequal) { CHECK_EQ(four, 5); }
TEST(other_text) { CHECK_STR("a", "b"); }
TEST(overflow) { big += four; }
TEST(overrun) { volatile char *bytes = malloc(four); bytes[four] = 1; }
"""


@pytest.fixture(scope="module")
def faulty_program(host_program, tmp_path_factory):
    source = tmp_path_factory.mktemp("faults") / "faults.c"
    source.write_text(FAULTS)
    return host_program([source, "tests/harness/check.c"])


def test_sound_unit_test_passes(faulty_program):
    assert run(faulty_program, "sound").stdout == ""


@pytest.mark.parametrize("name, message", [
    ("false_check", "faults.c:6: check failed: four == 5"),
    ("unequal", "four is 4, not 5"),
    ("other_text", 'is "a", not "b"'),
    ("overflow", "signed integer overflow"),
    ("overrun", "faults.c:10"),
    ("absent", "usage"),
])
def test_faulty_unit_test_fails(faulty_program, name, message):
    result = run(faulty_program, name, check=False)
    assert result.returncode != 0
    assert message in result.stdout
