"""The default configuration and its application."""

import json
import re

from harness import ROOT, environment, run


def typed(simulate, image, *lines):
    steps = "".join(f'+80ms send dbgu "{line}\\r"\n' for line in lines)
    return simulate(image, seconds=0.74, script=f"sam7sim-script 1\n{steps}").text


def test_the_core_sleeps_99_percent_of_the_time_and_the_leds_blink(build, simulate):
    report = simulate(build(), seconds=10).report
    assert report["idle_cycles"] >= 0.99 * report["cycles"]
    assert (report["edges"]["PA18"], report["edges"]["PA17"]) == (39, 19)


def test_the_tour_shows_the_button_and_the_echo_and_leaves_statistics(build, sam7sim, tmp_path):
    stats, echoed = tmp_path / "stats.json", tmp_path / "usart0"
    env = environment(PYTHONPATH=str(ROOT / "tools/mosctl"))
    result = run(
        env["PYTHON"], "-m", "mosctl", "run", "--sim", sam7sim, "--seconds", 3, "-o", stats,
        build().elf, "--", "--script", "apps/demo/tour.script", "--usart0", f"file:{echoed}",
        env=env,
    )
    assert result.stdout.count("spawned by the button") == 1
    assert echoed.read_bytes() == b"This comes back.\r\n"
    parents = {task["name"]: task["parent"] for task in json.loads(stats.read_text())["tasks"]}
    assert (parents["echo"], parents["greet"]) == (1000, 0)


def test_the_shell_lists_spawns_and_kills(build, simulate):
    echo = re.search(r"(\d+) +1000 echo +waiting", typed(simulate, build(), "ps"))[1]
    text = typed(simulate, build(), "mem", f"kill {echo}", "dev", "spawn greet", "spawn 2", "dev")
    assert re.search(r"task memory( +\d+){4}\n", text) and f"killed {echo}\n" in text
    assert re.findall(r"^uart0 +\d+ +(\d+)", text, re.M) == ["0", "1"]
    assert "spawned by the shell" in text


def test_the_shell_survives_bad_input(build, simulate):
    lines = ["kill", "kill 99999999999", "kill 77", "spawn root", "x" * 99, "a b c", "pz\\x08s"]
    text = typed(simulate, build(), *lines)
    assert text.count("give a pid") == 2 and "no task 77" in text and "name one of" in text
    assert "too long" in text and "too many words" in text and "PID PARENT" in text


def test_the_demo_runs_with_few_modules_and_no_power_saving(build, simulate):
    absent = ["CHECKS", "STATS", "FAULTS", "SEM", "STREAMS", "TASK_CONTROL", "IRQ_WINDOWS", "LTO"]
    present = ["IO", "UART", "ALARM", "POWER_NONE", "CALLS_DIRECT", "ISA_THUMB", "OPTIMIZE_SIZE"]
    image = build(None, {**dict.fromkeys(absent, False), **dict.fromkeys(present, True)})
    run = simulate(
        image, seconds=0.6, script=ROOT / "apps/demo/tour.script", args=["--usart0", "file:echoed"]
    )
    assert (run.folder / "echoed").read_bytes() == b"This comes back.\r\n"
    assert run.report["edges"]["PA18"] == 2 and run.report["idle_cycles"] == 0
    assert run.report["clocked_cycles"]["usart1"] > 0.99 * run.report["cycles"]
