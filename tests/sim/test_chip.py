"""The core and each peripheral, checked by firmware from the inside."""

import re

import pytest

from bare_metal import DONE, FIRMWARE, SCRIPT, cases

SELF_CHECKING = ("core.c", "interrupts.c", "timers.c", "serial.c", "system.c")


@pytest.mark.parametrize(
    "source, case", [(source, case) for source in SELF_CHECKING for case in cases(source)]
)
def test_firmware_finds(bare, simulate, source, case):
    run = simulate(bare(source, case), seconds=2, until=DONE)
    assert re.fullmatch(r"[1-9]\d*" + DONE, run.text)
    assert run.messages == ""


def line_at_fault(case):
    """The number of the commented line of a case in faults.c, and its comment."""
    before, body = (FIRMWARE / "faults.c").read_text().split(f"CASE({case})")
    comment = re.search(r"/\* (.*) \*/", body)
    return 1 + (before + body[:comment.start()]).count("\n"), comment[1]


@pytest.mark.parametrize("case", cases("faults.c"))
def test_fault_stops_the_run_with_symbol_and_line(bare, simulate, case):
    line, message = line_at_fault(case)
    run = simulate(bare("faults.c", case), until=DONE, check=False)
    assert (run.status, run.report["stop"], run.report["symbol"]) == (1, "violation", case)
    assert message in run.messages and message in run.report["message"]
    assert re.search(rf"at {case}\+0x\w+ \(.*faults\.c:{line}\)", run.messages)


def test_input_to_a_receiver_without_its_pin_stops_the_run(bare, simulate):
    script = SCRIPT + '0.1 send usart0 "a"'
    run = simulate(bare("world.c", "echo_without_pin"), script=script, check=False)
    assert run.status == 1 and "PA5 is not set to function A" in run.messages


def test_lenient_run_warns_and_goes_on(bare, simulate):
    run = simulate(bare("faults.c", "unmodelled_register"), until=DONE, args=["--lenient"])
    assert run.messages.count("warning: unmodelled register") == 1


def test_watchdog_runs_from_reset(bare, simulate):
    image = bare("world.c", "watchdog_left_running")
    assert simulate(image, seconds=15.99).report["resets"]["watchdog"] == 0
    assert simulate(image, seconds=16.01).report["resets"]["watchdog"] == 1


def test_reset_pin_acts_only_once_enabled(bare, simulate):
    script = SCRIPT + "0.1 nrst low\n+1ms nrst high\n"
    heeded = simulate(bare("world.c", "reset_pin_heeded"), script=script)
    assert (heeded.text, heeded.report["resets"]["pin"]) == ("04", 1)
    assert simulate(bare("world.c", "blink"), script=script).report["resets"]["pin"] == 0


def page_after(bare, simulate, *args):
    image = bare("system.c", "write_two_versions")
    run = simulate(image, until=DONE, args=["--flash", "flash", *args])
    return run, (run.folder / "flash").read_bytes()[100 * 256:101 * 256]


@pytest.mark.parametrize("cut, page", [
    ("write:2:0", b"\x11" * 256),
    ("write:2:25", b"\xff" * 128 + b"\x11" * 128),
    ("write:2:75", b"\x22" * 128 + b"\xff" * 128),
    ("write:2:100", b"\x22" * 256),
    ("1000", b"\xff" * 256),
], ids=lambda value: value if isinstance(value, str) else "")
def test_power_cut_tears_the_page_being_written(bare, simulate, cut, page):
    run, found = page_after(bare, simulate, "--power-cut", cut)
    assert (run.report["stop"], found) == ("power-cut", page)


def test_flash_file_boots_without_an_image(bare, simulate):
    first, _ = page_after(bare, simulate)
    assert first.report["flash"] == {"page_writes": 2, "most_on_one_page": 2, "bit_writes": 0}
    assert simulate(f"--flash={first.folder}/flash", until=DONE).text == first.text


@pytest.mark.parametrize("seconds", [1, pytest.param(30, marks=pytest.mark.long)])
def test_random_instructions_never_bring_the_simulator_down(bare, simulate, seconds):
    run = simulate(bare("world.c", "wild_code"), seconds=seconds, args=["--lenient"])
    assert run.report["stop"] == "time" and run.report["resets"]["watchdog"] > 50 * seconds
