"""`mosctl stats` on dumps of the line."""

import json
import random

import pytest
import wire
from wire import arena, fault, program, report, report_frames, stack, task

HEAP = {
    "size": 256, "used_bytes": 48, "used_chunks": 2, "free_bytes": 208, "free_chunks": 1,
    "largest_free": 200, "lowest_free": 160,
}


@pytest.fixture
def stats(tmp_path):
    def run(line, *words, **options):
        (tmp_path / "dump").write_bytes(line)
        return wire.mosctl("stats", tmp_path / "dump", *words, **options)

    return run


@pytest.fixture
def summary(stats):
    return lambda line: json.loads(stats(line, "--json").stdout)


def pids(found):
    return [entry["pid"] for entry in found["tasks"]]


def test_json_holds_every_field(summary):
    found = summary(report(96_000_000, [program(), task(1001), stack(), arena(), fault()]))
    assert found["system"] == {
        "uptime_cycles": 96_000_000, "uptime_seconds": 2, "clock_hz": 48e6, "tick_hz": 1000,
        "idle_cycles": 9_600_000, "idle_percent": 10,
        "dropped_tasks": 3, "dropped_cycles": 4_800_000, "dropped_percent": 5,
    }
    assert found["programs"] == [
        {"id": 7, "name": "blink", "entry": 0x100201, "data_bytes": 512, "instances": 1,
         "priority": 5, "throughput": None}
    ]
    assert found["tasks"] == [{
        "pid": 1001, "parent": 1000, "name": "blink", "program_id": 7, "entry": 0x100201,
        "state": "ready", "priority": 5, "lent_priority": 6,
        "cpu_percent": 25,  # of the task's own sampling time, not of the report's
        "cpu_seconds": 0.25, "cpu_cycles": 12_000_000, "sampled_at_cycles": 48_000_000,
        "stack": {"base": 0x200400, "end": 0x200500, "size": 256, "peak": 96, "top": 0x2004C0},
        "heap": HEAP, "context": {"pc": 0x100222, "lr": 0x100233, "cpsr": 0x30},
        "origin": None, "lifetime_seconds": None, "switches": None, "shared_heap_bytes": None,
        "waits_for": None, "realtime": None, "fairness": None, "wakers": [],
    }]
    assert found["stacks"] == [
        {"name": "interrupt", "base": 0x200000, "end": 0x200100, "size": 256, "peak": 72}
    ]
    assert found["arenas"] == [{"name": "kernel heap", "base": 0x201000, **HEAP}]
    assert found["faults"] == [
        {"pid": 1004, "name": "crasher", "cause": "data access", "pc": 0x100444, "function": None,
         "line": None, "detail": 0xDEAD0000, "tick": 77}
    ]
    assert (found["panic"], found["notices"], found["error"]) == (None, [], None)


def test_tables_hold_every_field_even_on_a_narrow_terminal(stats):
    line = report(records=[program(), task(1001), stack(), arena(), fault(wire.PANIC)])
    result = stats(line, env={"COLUMNS": "30"})
    rows = {" ".join(row.split()) for row in result.stdout.splitlines()}
    assert (result.returncode, result.stderr) == (0, "")
    assert rows >= {
        "Up 1.000 s at 48.000 MHz, tick 1,000 Hz, idle 10.00 %",
        "7 blink 0x00100201 512 1 5",
        "1001 blink 1000 ready 5 6 0.250000 25.00",
        "1001 blink 0x00100222 0x00100233 0x00000030",
        "1001 blink 0x00200400 0x00200500 0x002004c0 256 96",
        "- interrupt 0x00200000 0x00200100 - 256 72",
        "1001 blink 256 48 2 208 1 200 160",
        "- kernel heap 256 48 2 208 1 200 160",
        "The panic that caused the last reset",
        "1004 crasher data access 0x00100444 - - 0xdead0000 77",
    }


def test_names_may_be_full_or_empty(summary):
    tasks = [task(1, b"twelve_chars"), task(2, b""), task(3, b"ab\0stale")]
    names = [entry["name"] for entry in summary(report(records=tasks))["tasks"]]
    assert names == ["twelve_chars", "program7", "ab"]


def test_names_carry_no_escapes_or_markup(stats):
    names = [b"\x1b[2J", b"[red]x[/red]", b"[/]", b":smile:", b"a\nb\xc2\x9b", b"\xe2\x80\xae\xff"]
    shown = stats(report(records=[task(pid, name) for pid, name in enumerate(names)])).stdout
    for text in (r"\x1b[2J", "[red]x[/red]", "[/]", ":smile:", r"a\nb\x9b", "\\u202e\ufffd"):
        assert text in shown
    assert not set(shown) & set("\x1b\x9b\u202e")


def test_an_ascii_terminal_is_no_obstacle(stats):
    result = stats(report(records=[task(1, "é".encode())]), env={"PYTHONIOENCODING": "ascii"})
    assert result.returncode == 0 and r"\xe9" in result.stdout


def test_a_full_list_replaces_the_last_one(summary):
    assert pids(summary(report(1, [task(1), task(2)]) + report(2, [task(2), task(3)]))) == [2, 3]


def test_partial_reports_add_up(summary):
    found = summary(
        report(1, [program()], listed=1 << wire.PROGRAM)
        + report(2, [task(1), task(2)], listed=1 << wire.TASK)
        + report(3, [arena()], listed=0)
        + report(4, [task(2, state=6)], listed=0)
    )
    assert [entry["state"] for entry in found["tasks"]] == ["ready", "ended"]
    assert (len(found["programs"]), len(found["arenas"]), found["stacks"]) == (1, 1, [])


def test_two_tasks_may_report_at_once(summary):
    tasks = report_frames(1, [task(1)], listed=1 << wire.TASK)
    stacks = report_frames(2, [stack()], listed=1 << wire.STACK)
    found = summary(b"".join(a + b for a, b in zip(tasks, stacks)))
    assert (found["link"]["reports"], found["notices"]) == (2, [])


def test_hazard_20_a_report_that_lost_a_frame_does_not_replace_a_whole_one(summary):
    damaged = report_frames(2, [task(3), task(4)])
    damaged[1] = damaged[1][:30] + damaged[1][31:]
    found = summary(report(1, [task(1), task(2)]) + b"".join(damaged))
    assert pids(found) == [1, 2]
    assert "1 damaged frame and 1 incomplete report" in found["notices"][0]


def test_records_are_shown_when_no_report_is_whole(stats):
    result = stats(b"".join(report_frames(1, [task(1), task(2)])[1:]))
    assert "25.00" in result.stdout and "no report arrived whole" in result.stderr


def test_a_reset_is_reported_and_the_old_figures_go(summary):
    found = summary(report(900) + report(5, [task(7)], listed=0))
    assert (pids(found), found["programs"]) == ([7], [])
    assert "reset 1 time; the figures are from after" in found["notices"][0]


def test_the_figures_survive_a_reset_until_there_are_new_ones(summary):
    found = summary(report(900) + report_frames(5, [])[0])
    assert pids(found) == [1001] and "from before the last reset" in found["notices"][0]


def test_a_later_firmware_may_add_kinds_fields_and_states(summary):
    kind, record = task(1, state=9)
    found = summary(report(records=[(40, b"new"), (kind, record + b"more")]))
    assert (found["link"]["reports"], found["tasks"][0]["state"]) == (1, "state 9")
    assert "skipped 1 record" in found["notices"][0]


def test_counters_of_zero_divide_nothing(stats):
    result = stats(report(0, [task(1, sampled_at=0)], clock=(0, 0)))
    assert result.returncode == 0 and "Up 0 cycles" in result.stdout


@pytest.mark.parametrize(
    "line, message",
    [
        (b"", "empty"),
        (b"Hello from a firmware without them\r\n", "sent no statistics"),
        ("Привет от прошивки без статистики\n".encode(), "sent no statistics"),
        (wire.frame(wire.SYSTEM, b"", version=2), "version 2"),
        (random.Random(1).randbytes(3000), "baud rate"),
        (bytes(200), "baud rate"),
        (report()[:40], "cut off"),
    ],
    ids=["empty", "text", "cyrillic", "newer", "noise", "zeros", "cut"],
)
def test_no_statistics_is_explained(stats, line, message):
    result = stats(line)
    assert (result.returncode, result.stdout) == (1, "")
    assert message in result.stderr


def test_an_ended_task_has_its_share_of_all_time_since_boot(stats):
    ended = task(1000, cycles=480_000, sampled_at=500_000, state=6)
    result = stats(report(48_000_000, [ended]), "--json")
    assert json.loads(result.stdout)["tasks"][0]["cpu_percent"] == 1
