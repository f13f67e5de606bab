"""The whole way: the kernel's counters, the serial line of the simulated board, and mosctl."""

import json
import re
import signal
import subprocess
from pathlib import Path

import pytest
from harness import ROOT
from mosctl.link import Decoder, Frame
from wire import finish, mosctl, start_mosctl

# The original MOS measured these on the real board, in per cent of the processor.
SHARES = {
    "ref_rr_stack_defconfig": {"root": 33.3, "p0": 33.3, "p1": 33.3, "p2": 0.05},
    "ref_rr_tcb_defconfig": {"root": 33.3, "p0": 33.3, "p1": 33.3, "p2": 0.05},
    "ref_prio_stack_defconfig": {"root": 50.0, "p0": 25.0, "p1": 25.0, "p2": 0.03},
}


@pytest.fixture
def reference(build):
    return build("ref_rr_stack_defconfig")


@pytest.fixture
def stats_file(tmp_path):
    return tmp_path / "stats.json"


@pytest.fixture
def start_run(sam7sim, stats_file):
    def start(image, seconds, *more):
        words = ["--sim", sam7sim, "--seconds", seconds, "-o", stats_file, image.elf]
        return start_mosctl("run", *words, *more)

    return start


@pytest.fixture
def run(start_run, stats_file):
    return lambda *words: (finish(start_run(*words)), json.loads(stats_file.read_text()))


def app(body):
    return f"#include <mos/mos.h>\n{body}\n"


def names(records):
    return [record["name"] for record in records]


@pytest.mark.parametrize("defconfig", SHARES)
def test_the_reference_experiment_gives_the_shares_of_the_original(build, run, defconfig):
    result, found = run(build(defconfig), 10)
    tasks = {task["name"]: task for task in found["tasks"]}
    shares = {name: task["cpu_percent"] for name, task in tasks.items()}
    assert (result.returncode, result.stderr) == (0, "")
    assert shares == pytest.approx(SHARES[defconfig], abs=1) and shares["p2"] > 0
    assert 9 < found["system"]["uptime_seconds"] < 10
    assert [led["changes"] >= 8 for led in found["leds"]] == [True, True]
    assert tasks["p2"]["parent"] == tasks["p0"]["pid"]
    assert bool(tasks["p1"]["context"]) == ("tcb" in defconfig)
    assert re.search("reference experiment.*Programs.*Tasks.*Heaps.*LEDs", result.stdout, re.S)


def test_a_port_a_capture_and_the_simulator_tell_the_same(reference, sam7sim, tmp_path):
    limit = ["--sim", sam7sim, "--seconds", 0.5]
    direct = mosctl("stats", reference.elf, "--json", *limit)
    assert mosctl("record", reference.elf, tmp_path / "capture", *limit).returncode == 0
    assert mosctl("stats", tmp_path / "capture", "--json").stdout == direct.stdout

    command = [sam7sim, "--dbgu", "pty", reference.elf]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as board:
        try:
            by_port = mosctl("stats", board.stderr.readline().split()[-1], "--json")
        finally:
            board.terminate()
    assert by_port.returncode == 0
    assert json.loads(by_port.stdout)["programs"] == json.loads(direct.stdout)["programs"]
    assert sorted(names(json.loads(by_port.stdout)["tasks"])) == ["p0", "p1", "p2", "root"]


def test_hazard_20_a_real_line_may_be_joined_anywhere(reference, simulate):
    line = simulate(reference, seconds=0.5).console
    frames = [event for event in Decoder().feed(line) if isinstance(event, Frame)]
    first = line.index(b"\xfd")
    for offset in range(first, first + 400):
        events = Decoder().feed(line[offset:])
        assert len(events) >= line.count(b"\xfd", offset) - 1 > 5
        assert events == frames[-len(events):]


def test_parts_faults_and_unnamed_programs(build, run):
    image = build(None, app="tests/mosctl/parts")
    result, found = run(image, 0.6)
    crasher = found["tasks"][1]
    assert result.stdout.startswith("Grüße \\x1b[2J\n") and result.stderr == ""
    assert names(found["programs"]) == ["root", "crash"]
    assert (crasher["name"], crasher["state"]) == ("crash", "ended")
    assert [(f["pid"], f["function"]) for f in found["faults"]] == [(crasher["pid"], "crash")]
    assert found["link"]["reports"] == 6
    path, number = found["faults"][0]["line"].rsplit(":", 1)
    assert "__builtin_trap" in Path(path).read_text().splitlines()[int(number) - 1]


def test_a_reset_is_noticed(build, run):
    source = "void mos_root(void) { mos_stats_report(); mos_task_sleep(2); mos_system_reset(); }"
    result, found = run(build(None, source=app(source)), 0.5)
    assert found["link"]["resets"] > 0 and "was reset" in result.stderr


def test_firmware_without_statistics_still_leaves_the_file(build, run):
    source = "void mos_root(void) { mos_led_set(0, true); }"
    result, found = run(build(None, source=app(source)), 0.1)
    assert result.returncode == 0 and "sent no statistics" in result.stderr
    assert found["tasks"] == [] and found["leds"][0]["changes"] > found["leds"][1]["changes"]


def test_ctrl_c_ends_an_endless_run_with_its_statistics(build, start_run, stats_file):
    source = 'void mos_root(void) { mos_stats_report(); mos_printf("ready\\n"); }'
    process = start_run(build(None, source=app(source)), 0)
    assert process.stdout.readline() == "ready\n"
    process.send_signal(signal.SIGINT)
    result = finish(process)
    assert result.returncode == 0 and "LEDs" in result.stdout
    assert names(json.loads(stats_file.read_text())["tasks"]) == ["root"]


def test_a_failure_of_the_simulator_is_passed_on_with_the_statistics(reference, run, tmp_path):
    report = tmp_path / "report.json"
    result, found = run(reference, 0.4, "--", "--until", "never sent", "--report", report)
    assert result.returncode == 3 and "never sent" in result.stderr
    assert found["tasks"] and found["leds"] and "status 3" in found["error"]
    assert json.loads(report.read_text())["stop"] == "time"


def test_old_statistics_do_not_outlive_a_run_that_could_not_start(reference, stats_file):
    for sim, image, message in (
        ("no-such-simulator", reference.elf, "cannot start the simulator"),
        ("unused", ROOT / "VERSION", "not a sound ELF file"),
    ):
        stats_file.write_text('{"tasks": ["stale"]}')
        result = mosctl("run", "--sim", sim, "-o", stats_file, image)
        assert result.returncode == 1 and message in result.stderr
        assert json.loads(stats_file.read_text())["tasks"] == []
