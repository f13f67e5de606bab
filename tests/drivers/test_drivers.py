"""Devices, power and the watchdog. Each test runs one case of the application in firmware/."""

import random
import re

import pytest
from harness import ROOT
from harness.images import write_app
from manual.pages import example

COMMON = {
    "ROOT_PRIORITY": 5, "TASK_LIMIT": 24,
    **dict.fromkeys([
        "IO", "UART", "PINS", "ALARM", "WORK", "SOURCE_TASKS", "POWER_TICKLESS", "POWER_STATS",
        "POWER_FLOOR", "WATCHDOG", "RESET_CAUSE",
    ], True),
}
WAYS = {
    "direct": {},
    "process": {"IO_PROCESSES": True},
    "privileged": {
        "IO_PROCESSES": True, "CONSOLE_PROCESS": True, "CALLS_DIRECT": True, "RETUNE": True,
        "IDLE_HOOK": True, "LTO": False,
    },
}
WITH_PROCESSES = ["process", "privileged"]
DIGITS = "0123456789" * 100
USART_FILES = ["--usart0", "file:usart0", "--usart1", "file:usart1"]
SECONDS_READER = r"""
#include <mos/mos.h>

void mos_root(void)
{
    struct mos_io *io;
    uint32_t value;

    mos_io_open(&io, "seconds", 0);
    for (mos_ticks_t began = mos_time_ticks(); mos_io_read(io, &value, 4, MOS_FOREVER) > 0;)
        mos_printf("%lu at %lu\n", value, mos_time_ticks() - began);
}
"""


@pytest.fixture(params=WAYS)
def way(request):
    return request.param


def only(*ways):
    return pytest.mark.parametrize("way", ways)


@pytest.fixture
def case(build, simulate, way):
    """Runs a case until its end. The steps of a script follow its line "go"."""
    def run(name, *steps, seconds=3, until="[end]"):
        image = build(None, {**COMMON, **WAYS[way]}, app="tests/drivers/firmware")
        script = ["sam7sim-script 1", '0 await "cause=0"', f'+0 send dbgu "{name} "']
        script += ['+0 await "go\\n"', *steps, ""]
        result = simulate(image, seconds, until, "\n".join(script), USART_FILES)
        assert "FAILED" not in result.text, result.text
        return result

    return run


def shown(run):
    return {name: int(value) for name, value in re.findall(r"(\w+)=(\d+)\n", run.text)}


def test_the_driver_in_the_guide_works(build, simulate, tmp_path):
    write_app(tmp_path, example("driver") + SECONDS_READER)
    (tmp_path / "Makefile").write_text("obj-y += main.o\nccflags-y += -I.\n")
    run = simulate(build(None, COMMON, app=tmp_path), seconds=3.5)
    assert run.text == "1 at 1000\n2 at 2000\n3 at 3000\n"


@pytest.mark.parametrize("name", [
    "a_bad_format_changes_nothing", "bad_calls_are_refused", "timeouts",
    "a_pin_or_interrupt_in_use_changes_nothing", "alarms_of_several_clients",
    "the_floor_holds_back_low_priorities", "a_drivers_interrupt_is_not_the_applications",
    "no_address_is_a_handle_on_the_kernels_timers_or_console",
])
def test_case(case, name):
    case(name)


@only("direct", "process")
def test_both_usarts_echo_100_kib_beside_busy_tasks(case, way, tmp_path):
    sent = {port: random.Random(port).randbytes(100 * 1024) for port in ("usart0", "usart1")}
    for port, data in sent.items():
        (tmp_path / port).write_bytes(data)
    steps = [f'+0 send-file {port} "{tmp_path / port}"' for port in sent]
    run = case("echo_beside_busy_tasks", *steps, seconds=9.5)
    assert all((run.folder / port).read_bytes() == data for port, data in sent.items())

    found = shown(run)
    quiet, echo = (found[f"{key}_rounds"] / found[f"{key}_cycles"] for key in ("quiet", "echo"))
    percent = 100 * (1 - echo / quiet)
    assert 0 < percent < 10
    page = (ROOT / "Documentation/benchmarks.md").read_text()
    row = {"direct": "Direct calls", "process": "MOS processes"}[way]
    assert percent == pytest.approx(float(re.search(rf"\| {row} \| (\S+) %", page)[1]), abs=0.3)


def test_hazard_18_the_tick_and_the_console_share_an_interrupt(case):
    """1000 bytes arrive during 100 ticks. None is lost, and no tick is lost or invented."""
    case("hazard_18_console_input_beside_the_tick", f'+1ms send dbgu "{DIGITS}"')


def test_hazard_19_an_overrun_is_counted_and_survived(case):
    """Interrupts are held off until the port overruns. Later bytes arrive, and the core sleeps."""
    send = f'+3ms send usart0 "{DIGITS}"'
    run = case("hazard_19_overrun", send, '+0 await "again"', send)
    assert run.report["idle_cycles"] > 0.4 * run.report["cycles"]


def test_a_reopened_port_does_not_show_the_last_clients_input(case):
    send = f'+1ms send usart0 "{DIGITS}"'
    case("a_reopened_port_has_no_old_input", send, '+0 await "again"', send)


@only("privileged")
def test_output_of_the_idle_hook_delays_no_task(case):
    assert "." * 1000 in case("output_of_the_idle_hook_delays_no_task").text


def test_console_input_survives_6_ms_without_interrupts(case):
    case("console_input_survives_flash_writes", f'+0 send dbgu "{DIGITS * 2}"')


def test_framing_and_parity_errors_are_counted_and_survived(case):
    errors = [f"+2ms error usart0 {kind}" for kind in ("framing", "parity", "framing")]
    case("bad_characters_are_counted", *errors, '+2ms send usart0 "good"')


def test_lines_of_different_tasks_do_not_mix(case):
    run = case("lines_do_not_mix")
    wanted = [letter * 50 for letter in "abc" for _ in range(20)]
    for lines in ((run.folder / "usart0").read_text().split(), run.text.split()[1:-1]):
        assert sorted(lines) == wanted


def test_a_handler_may_print_more_than_the_buffer_holds(case):
    assert "0" * 999 + "7\n" in case("a_handler_may_print").text


def test_a_bouncing_button_gives_one_event_per_press(case):
    chance, steps = random.Random(5), []
    for settled, bounce in [("press", "release"), ("release", "press")] * 10:
        gap = chance.randrange(30000, 90000)
        for action in [settled, bounce] * chance.randrange(8) + [settled]:
            steps += [f"+{gap}us {action} B1", f"+50us {action} B2"]
            gap = chance.randrange(20, 3000)
    steps += ["+50ms press B1", "+2ms release B1"]  # a glitch is no press
    found = shown(case("bouncing_buttons", *steps))
    assert (found["edges"], found["spawned"]) == (20, 10)


@only("direct")
def test_a_glitch_as_the_debouncing_ends_is_no_edge(case):
    case("a_glitch_as_the_debouncing_ends_is_no_edge", seconds=4)


def test_outputs_and_open_drain(case):
    case("outputs_and_open_drain", "+0 pin PA1 low")


def test_a_device_outlives_a_client_that_dies_in_a_request(case):
    case("a_client_dies_in_a_request", '+0 send usart0 "ping"')


@only(*WITH_PROCESSES)
def test_a_process_runs_only_with_work_and_comes_back_if_killed(case):
    case("process_sleeps_and_restarts")


@only(*WITH_PROCESSES)
def test_timeouts_hold_while_a_process_is_suspended_held_starved_or_dead(case):
    case("timeouts_hold_while_a_process_cannot_run")


@only(*WITH_PROCESSES)
def test_a_process_refuses_a_client_too_many_and_outlives_a_deaf_one(case):
    case("process_limits_its_streams")


@only(*WITH_PROCESSES)
def test_a_process_serves_streams(case):
    run = case("process_over_streams", f'+0 send usart0 "{DIGITS[:300]}"')
    assert (run.folder / "usart0").read_text() == DIGITS[:300] + "." * 1000


@only("direct", "privileged")
def test_hazard_11_tickless_idle_does_not_drift(case):
    """10,000 periods of 7 ticks, each served late, stay within a tick of a hardware counter."""
    case("hazard_11_tickless_with_late_interrupts", seconds=71)


@only("process")
def test_uptime_is_within_a_millisecond_after_an_hour_asleep(case):
    first, last = (case("an_hour_asleep", seconds=3601, until=f"[mark{n}]") for n in (0, 1))
    passed = last.report["seconds"] - first.report["seconds"]
    assert passed > 3599
    assert (shown(last)["us1"] - shown(last)["us0"]) / 1e6 == pytest.approx(passed, abs=1e-3)
    assert last.report["resets"]["watchdog"] == 0


def test_an_interrupt_that_ends_a_sleep_finds_the_right_time(case):
    chance = random.Random(11)
    steps = [f'+{chance.randrange(4000, 500000)}us send usart0 "x"' for _ in range(200)]
    assert shown(case("input_ends_a_sleep_with_the_right_time", *steps, seconds=80))["count"] == 200


def test_active_times_agree_with_the_board(case):
    run = case("clocks_and_active_times")
    found, board = shown(run), run.report
    assert found["uart1"] == pytest.approx(board["clocked_cycles"]["usart1"], abs=500)
    assert found["core"] == pytest.approx(board["cycles"] - board["idle_cycles"], rel=0.15)


def test_the_watchdog_resets_only_once_a_task_hangs(case):
    run = case("the_watchdog_is_fed_until_a_task_hangs", seconds=25, until="cause=1")
    assert run.text.endswith("hanging\n\nMOS: reset by the watchdog\ncause=1")
    assert 19 < run.report["seconds"] < 20.5


def test_a_handler_neither_opens_nor_closes(case):
    case("a_handler_neither_opens_nor_closes")


def test_a_reset_lets_output_finish_and_is_reported(case):
    run = case("a_reset_lets_output_finish", until="cause=2")
    assert run.text.endswith("last words\n\nMOS: reset by software\ncause=2")


@only("privileged")
def test_a_slower_tick_keeps_time_and_the_watchdog(case):
    case("a_slower_tick_keeps_time_and_the_watchdog", seconds=11)
