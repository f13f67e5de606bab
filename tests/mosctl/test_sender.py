"""The firmware's encoder, on the host, against the format and against mosctl's decoder."""

import subprocess

import wire
from mosctl.link import Decoder
from wire import arena, fault, program, report, stack, task

SOURCES = ["tests/mosctl/sender.c", "kernel/stats/report.c", "kernel/stats/frame.c"]


def contents(line):
    """Everything but the indices, which the miniature target does not leave gaps in."""
    return [(f.kind, f.report, f.sequence, f.record) for f in Decoder().feed(line)]


def test_the_encoder_sends_the_documented_frames(host_program):
    sent = subprocess.check_output(host_program(SOURCES, ["-DCONFIG_FAULTS"]))
    tasks = [task(1001), task(1003)]
    everything = [program(), *tasks, stack(), arena(), arena(), fault(), fault(wire.PANIC)]
    expected = (
        report(records=everything, listed=0b11111100)
        + report(records=[program()], listed=1 << wire.PROGRAM)
        + report(records=tasks, listed=1 << wire.TASK)
        + report(records=[stack()], listed=1 << wire.STACK)
        + report(records=[arena()], listed=0)
        + report(records=tasks[:1], listed=0)
        + report(records=[], listed=0)
    )
    assert contents(sent) == contents(expected) and len(contents(sent)) == 28
    assert [f.index for f in Decoder().feed(sent)][:7] == [0, 0, 0, 2, 0, 0, 1]
    assert len(sent) == len(expected)
