"""Each case of the firmware in suite/, in each configuration that it applies to."""

import functools
import itertools
import re

import pytest

import firmware_cases
from configurations import CHOICES, CONFIGURATIONS

CASES = {name: firmware_cases.listed(options) for name, options in CONFIGURATIONS.items()}


def within(configuration, *values, label=""):
    """A parameter set that goes to the worker which runs this configuration."""
    return pytest.param(
        configuration, *values, id=label + configuration,
        marks=pytest.mark.xdist_group(f"kernel_{configuration}"),
    )


@pytest.fixture(scope="module")
def image(build):
    return lambda name: build(defconfig=None, options=CONFIGURATIONS[name], app=firmware_cases.APP)


@pytest.fixture(scope="module")
def outcomes(image, simulate):
    return functools.cache(lambda name: firmware_cases.run_all(image(name), simulate))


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


def test_every_case_runs_in_some_configuration():
    text = "".join(path.read_text() for path in firmware_cases.APP.glob("cases/*.c"))
    listed = {case for cases in CASES.values() for _, case in cases}
    assert set(re.findall(r"^CASE\((\w+)\)", text, re.MULTILINE)) == listed


def test_every_pair_of_choices_is_in_some_configuration():
    for choices in itertools.combinations(CHOICES, 2):
        for pair in itertools.product(*choices):
            assert any(all(map(options.get, pair)) for options in CONFIGURATIONS.values()), pair
