"""The two real-time examples give the figures that scheduling theory predicts."""

import math
import re
from collections import namedtuple

import pytest

Loop = namedtuple("Loop", "period work releases missed response")

STEP_US = 10
KERNEL_US = 100  # allowed on top of each release's work, for waking and switching


def table(run):
    rows = re.findall(r"^[a-z]*((?: +\d+)+)$", run.text, re.MULTILINE)
    return [[int(word) for word in row.split()] for row in rows]


def run_loops(build, simulate, defconfig):
    run = simulate(build(defconfig), until="deadlines missed.")
    loops = [Loop(*row) for row in table(run)]
    assert sum(loop.work / loop.period for loop in loops) == pytest.approx(0.95)
    assert [loop.releases for loop in loops] == [30, 20, 12]
    assert f"\n{sum(loop.missed for loop in loops)} deadlines missed." in run.text
    return loops


def ideal_responses(loops, by_deadline, extra_us):
    """The response time of each release of each loop, on a processor that loses no time."""
    responses = [[] for _ in loops]
    worked = [0] * len(loops)
    for now in range(0, loops[0].period * loops[0].releases, STEP_US):
        release = [len(done) * loop.period for done, loop in zip(responses, loops)]
        ready = [i for i in range(len(loops)) if release[i] <= now]
        if ready:
            i = min(ready, key=lambda i: (by_deadline * release[i] + loops[i].period, i))
            worked[i] += STEP_US
            if worked[i] >= loops[i].work + extra_us:
                worked[i] = 0
                responses[i].append(now + STEP_US - release[i])
    return responses


def check_against_ideal(loops, by_deadline):
    best = ideal_responses(loops, by_deadline, -STEP_US)
    worst = ideal_responses(loops, by_deadline, KERNEL_US)
    for loop, least, most in zip(loops, best, worst):
        assert max(least) <= loop.response <= max(most) < 1.03 * max(least)
        assert loop.missed == sum(response > loop.period for response in least)


def finish_time(work, higher):
    """The least t with t = work + sum(ceil(t / Tj) * Cj) over the loops of higher priority."""
    time, before = work, 0
    while time != before:
        before = time
        time = work + sum(math.ceil(before / j.period) * j.work for j in higher)
    return time


def response_time_analysis(loop, higher):
    """A late release delays the next, so look at each until the loop has caught up."""
    responses = []
    while not responses or responses[-1] > loop.period:
        done = len(responses)
        responses.append(finish_time((done + 1) * loop.work, higher) - done * loop.period)
    return max(responses)


def test_edf_meets_every_deadline(build, simulate):
    loops = run_loops(build, simulate, "deadlines_edf_defconfig")
    assert [loop.missed for loop in loops] == [0, 0, 0]
    check_against_ideal(loops, by_deadline=True)


def test_rate_monotonic_priorities_miss_deadlines(build, simulate):
    loops = run_loops(build, simulate, "deadlines_rm_defconfig")
    assert [loop.missed > 0 for loop in loops] == [False, False, True]
    check_against_ideal(loops, by_deadline=False)
    for i, loop in enumerate(loops):
        assert loop.response == pytest.approx(response_time_analysis(loop, loops[:i]), rel=0.02)


@pytest.mark.parametrize("bounded", [False, True], ids=["without_lending", "with_lending"])
def test_priority_inversion(build, simulate, bounded):
    image = build(f"inversion_{'bounded' if bounded else 'unbounded'}_defconfig")
    rounds = table(simulate(image, until="Done."))
    assert [middle for _, middle, _ in rounds] == [5000, 20000, 80000]
    for section, middle, waited in rounds:
        rest_of_section = section - 1000
        predicted = rest_of_section if bounded else rest_of_section + middle
        assert waited == pytest.approx(predicted, abs=300)
