"""An interrupt at every point of the kernel's operations: see sweep.h."""

import re

import pytest

from harness import ROOT, copy_tree, make

APP = ROOT / "tests/races"
SCENARIOS = {name for file in APP.glob("*.c")
             for name in re.findall(r"^SCENARIO\((\w+)", file.read_text(), re.MULTILINE)}

COMMON = {"CLOCK_24MHZ": True, "TICK_HZ": 4000, "TIME_SLICING": False, "STATS": False}
SETUPS = {
    "direct": {"CALLS_DIRECT": True, "CHECKS": False, "FAULTS": False, "WAIT_ANY": False,
               "STREAM_LENDING": False},
    "protected": {},
    "header": {"CONTEXT_TCB": True, "SCHED_PRIORITY": True, "FIT_BEST": True},
}


@pytest.mark.parametrize("setup", [
    "direct", "protected", pytest.param("header", marks=pytest.mark.long),
])
def test_races(build, simulate, setup):
    options = {**COMMON, **SETUPS[setup]}
    text = simulate(build(None, options, app=APP), seconds=600, until="[end]").text
    hits = {name: int(count) for name, count in re.findall(r"^swept (\w+) (\d+)$", text, re.M)}
    assert "FAILED" not in text
    assert set(hits) == SCENARIOS - (set() if options.get("WAIT_ANY", True) else {"wait_any"})
    assert all(hits.values())


def test_the_sweep_finds_a_missing_critical_section(simulate, tmp_path):
    tree, out = copy_tree(tmp_path / "tree"), tmp_path / "out"
    source = tree / "kernel/sync/sem.c"
    store = "\tsem->state = state + ONE_UNIT;\n"
    assert store in source.read_text()
    source.write_text(source.read_text().replace(store, "\tarch_irq_unmask();\n" + store))
    options = {**COMMON, **SETUPS["direct"]}
    (tmp_path / "racy_defconfig").write_text("".join(
        f"CONFIG_{name}={ {True: 'y', False: 'n'}.get(value, value) }\n"
        for name, value in options.items()))
    make("-j2", f"O={out}", f"APP={APP}", tmp_path / "racy_defconfig", "all", tree=tree)
    assert "FAILED sem_give_alone" in simulate(out / "mos.elf", seconds=60, until="[end]").text
