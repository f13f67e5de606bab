"""Each scheduler, in the real kernel, makes the same choices as its model in a random run."""

import re
from pathlib import Path

import pytest

from scheduler_model import Model

STEPS = 2000

POLICIES = {
    "round_robin": {"SCHED_ROUND_ROBIN": True, "MAX_PRIORITY": 7},
    "priority": {"SCHED_PRIORITY": True, "MAX_PRIORITY": 255, "CALLS_DIRECT": True},
    "multilevel": {"SCHED_MULTILEVEL": True, "MAX_PRIORITY": 31, "CALLS_DIRECT": True},
    "fold": {"SCHED_FOLD": True, "MAX_PRIORITY": 63},
    "edf": {"SCHED_EDF": True, "MAX_PRIORITY": 7},
}
MODES = {
    "slices": {"SLICE_TICKS": 3},
    "alternation": {"SLICE_TICKS": 2, "ALTERNATION": True},
    "cooperative": {"COOPERATIVE": True},
    "no_slices": {"TIME_SLICING": False},
}
# Each policy and each mode is in the quick set.
QUICK = {
    "round_robin": ("slices",),
    "priority": ("alternation",),
    "multilevel": ("slices", "cooperative"),
    "fold": ("no_slices",),
    "edf": ("slices",),
}


def replay(build, simulate, options, model):
    """Return how many of the model's steps the kernel followed, and what happened then."""
    steps = list(model.steps(STEPS))
    rows = "".join(f"{{{t}, {n}, {op.upper()}, {to}, {v}}},\n" for t, n, op, to, v in steps)
    source = Path(__file__).with_name("replay.c").read_text()
    source += f"const struct step script[] = {{\n{rows}{{0}}}};\n"
    image = build(Path(__file__).with_name("replay_defconfig"), options, source=source)
    text = simulate(image, until=".").text
    agreed = int(re.search(r"(\d+) steps agree", text)[1])
    return agreed, f"{text}\nThe model ends with {steps[max(agreed - 8, 0):agreed + 1]}"


@pytest.mark.parametrize("policy, mode", [
    pytest.param(policy, mode, marks=[] if mode in QUICK[policy] else [pytest.mark.long])
    for policy in POLICIES for mode in MODES
])
def test_scheduler_follows_its_model(build, simulate, policy, mode):
    options = {**POLICIES[policy], **MODES[mode]}
    agreed, story = replay(build, simulate, options, Model(options, seed=policy + mode))
    assert agreed == STEPS, story


def test_the_model_of_another_scheduler_is_told_apart(build, simulate):
    options = {**POLICIES["fold"], **MODES["slices"]}
    agreed, story = replay(build, simulate, options, Model({**options, "SCHED_FOLD": False}, 1))
    assert 0 < agreed < STEPS / 4, story
