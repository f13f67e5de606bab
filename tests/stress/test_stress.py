"""All modules together, across the wrap of every counter. firmware/stress.h has the idea."""

import random
import re
import struct

import pytest

from harness import ROOT, make
from mosctl import link
from stress import counters, everything
from stress.world import PING, PORTS, SPAWN, Phase, World

MAX_PHASES, MAX_COUNTERS = 128, 48
TICK_SECONDS = 48048 / counters.CLOCK_HZ
PAUSE = 3  # seconds between phases, in which a report ends and the audits run
FRAME_END, FRAME_TRACE = 0, 32
RETURN_0 = struct.pack("<2I", 0xE3A00000, 0xE12FFF1E)  # mov r0, #0; bx lr

# The first holds the wraps of all that starts near its end, and the second that of the cycles.
QUICK = [Phase(0.3, 2, rest=0), Phase(counters.CYCLES_WRAP_SECONDS - 1, 2, rest=0)]


def an_hour(seed):
    """A heavy and a light phase for each wrap of the cycles, which falls in one, or in a sleep."""
    chance, phases = random.Random(seed), list(QUICK)
    for wrap in range(2, 41):
        heavy, light = chance.uniform(4, 10), chance.uniform(8, 20)
        lead = [heavy / 2, heavy + PAUSE + light / 2, heavy + light + 3 * PAUSE][wrap % 3]
        begins = wrap * counters.CYCLES_WRAP_SECONDS - lead
        phases += [Phase(begins, heavy, rest=0),
                   Phase(begins + heavy + PAUSE, light, rest=chance.randrange(20, 120))]
    return [*phases, Phase(3598, 2, rest=0)]


@pytest.fixture(scope="module")
def image(build):
    return build(everything.DEFCONFIG, everything.OPTIONS, app="tests/stress/firmware")


@pytest.fixture(scope="module")
def program(image, session_cache):
    def produce(folder):
        make(f"O={folder}", f"KCONFIG_CONFIG={image.folder}/.config", "program",
             f"PROGRAM={ROOT}/tests/loader/tiny", "program-version=1")

    folder = session_cache.once("stress-program", image.config, produce)
    return (folder / "programs/tiny.mpi").read_bytes()


@pytest.fixture(scope="module")
def places(image):
    return counters.located(image)


@pytest.fixture
def stress(image, program, places, simulate, tmp_path):
    """Runs the phases. `damage` replaces the start of functions of the kernel."""
    def run(seed, phases, until="[end]", **damage):
        assert len(phases) <= MAX_PHASES and len(places) <= MAX_COUNTERS
        plan = struct.pack("<3I", seed, len(phases), len(places)) + b"".join(
            struct.pack("<3I", round(phase.begins / TICK_SECONDS),
                        round((phase.begins + phase.seconds) / TICK_SECONDS), phase.rest)
            for phase in phases
        ).ljust(12 * MAX_PHASES, b"\0") + b"".join(struct.pack("<3I", *each) for each in places)
        elf = everything.rewritten(image, tmp_path / "mos.elf", written_plan=plan, **damage)
        world = World(seed, phases, program, tmp_path)
        ports = [word for port in PORTS for word in (f"--{port}", f"file:{port}")]
        seconds = phases[-1].begins + phases[-1].seconds + 10
        result = simulate(elf, seconds, until, world.script, ports, check=False, timeout=7200)
        decoder = link.Decoder()
        events = decoder.feed(result.console)
        text = "".join(event for event in events if isinstance(event, str)).replace("\r", "")
        assert result.status == 0 or damage, result.messages + text[-2000:]
        frames = [event for event in events if isinstance(event, link.Frame)]
        return world, result, text, frames, decoder.counts

    return run


def check_replies(world, frames):
    replies = [frame for frame in frames if frame.kind == link.REPLY]
    assert [reply.report << 16 | reply.sequence for reply in replies] == [
        number for number, _, _ in world.requests]
    for (_, kind, data), reply in zip(world.requests, replies):
        (result,) = struct.unpack_from("<i", reply.record)
        if kind == PING:
            assert reply.record[4:] == data
        else:
            assert result >= 1000 if kind == SPAWN else result == 0


def check_reports(frames):
    """No frame is missing from a report, and the trace leaves out only what it counts as lost."""
    reports = [frame for frame in frames if frame.kind != link.REPLY]
    for frame, following in zip(reports, reports[1:]):
        assert following.sequence == (0 if frame.kind == FRAME_END else frame.sequence + 1)
    batches = [(*struct.unpack_from("<8xII", frame.record), (len(frame.record) - 16) // 8)
               for frame in reports if frame.kind == FRAME_TRACE]
    lost_before, gaps = counters.WRAPPING["ring.lost"], 0
    for (first, lost, count), (following, _, _) in zip(batches, batches[1:]):
        if gap := (following - first - count) % 2**32:
            assert gap == (lost - lost_before) % 2**32
            lost_before, gaps = lost, gaps + 1
    assert gaps


def check(stress, seed, phases):
    """Gives how often each counter wrapped."""
    _, start, first_text, _, _ = stress(seed, phases[:1], until="[set]")
    world, run, text, frames, line = stress(seed, phases)
    assert "FAILED" not in text, text[-500:]
    assert sum(run.report["resets"].values()) == 1

    tallies = {name: int(value) for name, value in re.findall(r"^tally (\w+) (\d+)$", text, re.M)}
    wraps = dict(zip(counters.WRAPPING, map(int, re.search(r"wraps(.*)", text)[1].split())))
    busy = 1 - run.report["idle_cycles"] / run.report["cycles"]
    print(f"{run.report['seconds']:.0f} s, busy {busy:.1%}, {len(frames)} frames", tallies, wraps)
    assert tallies["quiet_points"] == len(phases)
    assert [name for name, count in {**tallies, **wraps}.items() if not count] == []

    first_us, last_us = (int(re.findall(r"us=(\d+)", each)[-1]) for each in (first_text, text))
    passed = run.report["seconds"] - start.report["seconds"]
    assert (last_us - first_us) / 1e6 == pytest.approx(passed, abs=1e-3)

    assert all((run.folder / port).read_bytes() == world.serial[port] for port in PORTS)
    assert (tallies["button_edges"], tallies["button_tasks"]) == (2 * world.presses, world.presses)
    assert text.count("MOS fault: ") == tallies["faults"]
    assert text.count("tiny v1") == len(phases)
    assert line.bad_frames == 0
    check_replies(world, frames)
    check_reports(frames)
    return wraps


def test_seconds_of_stress(stress):
    check(stress, 1, QUICK)


@pytest.mark.long
def test_an_hour_of_stress(stress):
    # The other 13 fall in a sleep, where only the agreement of the clocks shows them.
    assert check(stress, 2, an_hour(2))[counters.CYCLES] == 40 - 13


@pytest.mark.parametrize("function, finder", [
    pytest.param("io_close_all", "quiet.c", id="leak"),
    pytest.param("mos_fifo_put", "messages.c", id="loss"),
])
def test_the_stress_finds_a_function_emptied_on_purpose(stress, function, finder):
    _, _, text, _, _ = stress(1, QUICK[:1], **{function: RETURN_0})
    assert re.search(rf"FAILED \S*{finder}", text), text[-500:]
