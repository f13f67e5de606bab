"""Each case of the firmware in suite/, in each configuration that it applies to."""

import functools
import itertools
import re

import pytest

import firmware_cases
from configurations import CHOICES, CONFIGURATIONS, LONG
from harness.calls import SYSTEM_CALLS
from stack_depth import StackDepths

CALLS = [call.name for call in SYSTEM_CALLS]
INTERRUPT_FRAME = 64

CASES = {name: firmware_cases.listed(options) for name, options in CONFIGURATIONS.items()}


def within(configuration, *values, label=""):
    """A parameter set that goes to the worker which runs this configuration."""
    marks = [pytest.mark.xdist_group(f"kernel_{configuration}")]
    marks += [pytest.mark.long] * (configuration in LONG)
    return pytest.param(configuration, *values, id=label + configuration, marks=marks)


@pytest.fixture(scope="module")
def image(build):
    return lambda name: build(defconfig=None, options=CONFIGURATIONS[name], app=firmware_cases.APP)


@pytest.fixture(scope="module")
def outcomes(image, simulate, emulate):
    @functools.cache
    def run_all(name):
        on_qemu = image(name).config.get("BOARD_MPS2_AN385")
        return firmware_cases.run_all(image(name), emulate if on_qemu else simulate)

    return run_all


@pytest.mark.parametrize("configuration, case", [
    within(name, case, label=f"{file}.{case}-") for name in CASES for file, case in CASES[name]
])
def test_case(outcomes, configuration, case):
    outcome = outcomes(configuration)[case]
    if outcome.verdict != "ok":
        pytest.fail(f"{outcome.verdict}\n{outcome.output}", pytrace=False)


@pytest.mark.parametrize("configuration", map(within, CONFIGURATIONS))
def test_the_cases_built_are_those_listed(image, configuration):
    listed = [case for _, case in CASES[configuration]]
    assert sorted(firmware_cases.built(image(configuration))) == sorted(listed)


@pytest.mark.parametrize("configuration", map(within, CONFIGURATIONS))
def test_the_deepest_calls_fit_their_stacks(image, configuration):
    depths, config = StackDepths(image(configuration)), image(configuration).config
    least = functools.partial(firmware_cases.least, CONFIGURATIONS[configuration])
    if config["CALLS_DIRECT"]:
        call, name = depths.deepest({f"mos_{name}" for name in CALLS})
        assert 0 < call <= config["DIRECT_CALL_STACK"], name
    else:
        call, name = depths.deepest({f"sys_{name}" for name in CALLS})
        assert 0 < 2 * (call + 8) <= least("KERNEL_STACK"), f"{name}, and a call in its window"
    ending, name = depths.deepest({"kernel_start", "task_end_current", "handle_pending"})
    tick, _ = depths.deepest({"system_interrupt", "retuning_interrupt", "armv7m_dispatch"})
    assert ending + INTERRUPT_FRAME + tick <= least("IRQ_STACK"), f"{name}, and a tick in it"


@pytest.mark.parametrize("configuration", map(within, ["rr_arm", "edf_thumb", "m3_edf"]))
def test_kernel_variables_lie_in_kernel_data(image, configuration):
    """A call may write to the application's data, so nothing of the kernel's may be there."""
    placed = (image(configuration).folder / "mos.map").read_text().partition("memory map")[2]
    sections = set(re.findall(
        r"^ \.(?:data|bss)\.([\w.]+?)(?:\.\d+)?\s+0x\w+ +0x\w+ \S*/(?:kernel|arch)/", placed, re.M
    ))
    allowed = {"shared_memory"} if image(configuration).config["HEAP_SHARED"] else set()
    assert sections and {name for name in sections if not name.startswith("mos.kernel")} == allowed


def test_every_case_runs_in_some_quick_configuration():
    text = "".join(path.read_text() for path in firmware_cases.APP.glob("cases/*.c"))
    listed = {case for name in CASES.keys() - LONG for _, case in CASES[name]}
    assert set(re.findall(r"^CASE\((\w+)\)", text, re.MULTILINE)) == listed


def test_every_pair_of_choices_is_in_some_configuration():
    for choices in itertools.combinations(CHOICES, 2):
        for pair in itertools.product(*choices):
            assert any(all(map(options.get, pair)) for options in CONFIGURATIONS.values()), pair
