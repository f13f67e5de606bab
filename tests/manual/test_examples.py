"""The manual's fragments of code, and its tables of commands, do what their pages say."""

import re
import shutil

import pytest

from harness import ROOT
from harness.images import SMALL_DEFCONFIG
from manual.pages import example, first_column
from mosctl.link import Decoder

FRAGMENTS = {
    "reporter": example("reporter"),
    "fifo": example("fifo"),
    "button": example("button"),
    "alarm-stream": example("alarm-stream"),
    "watchdog": example("watchdog"),
    "grant": example("grant"),
}


def script(*steps):
    return "".join(f"{line}\n" for line in ("sam7sim-script 1", *steps))


@pytest.fixture(scope="module")
def fragments(session_cache):
    """The folder of an application that holds them all."""
    def produce(folder):
        shutil.copytree(ROOT / "tests/manual/fragments", folder / "app")
        for name, text in FRAGMENTS.items():
            (folder / f"app/{name}.inc").write_text(text)

    return session_cache.once("fragments", FRAGMENTS, produce) / "app"


@pytest.fixture
def play(build, simulate, fragments):
    def play(letter, *steps, seconds):
        chosen = script(f'50ms send dbgu "{letter}"', *steps)
        return simulate(build(app=fragments), seconds=seconds, script=chosen)

    return play


def test_the_fifo_gives_back_the_32_samples_that_fit(play):
    assert play("f", seconds=0.2).text == "".join(f"sample {n}\n" for n in range(32))


@pytest.mark.parametrize("presses", [0, 3])
def test_each_press_of_the_button_toggles_the_led(play, presses):
    run = play("b", *["+100ms press B1", "+100ms release B1"] * presses, seconds=1)
    assert run.report["leds"]["LED1"]["changes"] == presses


def test_the_alarms_stream_toggles_the_led_twice_a_second(play):
    assert play("a", seconds=2.3).report["leds"]["LED1"]["changes"] == 4


def test_the_watchdog_resets_the_board_once_the_work_hangs(play):
    text = play("w", seconds=8).text
    assert re.match(r"round 1\nround 2\nround 3\n+MOS: reset by the watchdog", text)


def test_the_reporter_reports_once_a_second(play):
    frames = [piece for piece in Decoder().feed(play("r", seconds=2.7).console)
              if not isinstance(piece, str)]
    assert len({frame.report for frame in frames}) == 2


def test_the_grant_works_without_an_mpu(play):
    assert play("g", seconds=0.2).text == "got the answer\n"


@pytest.mark.long
def test_the_grant_lets_the_server_write_under_the_mpu(build, emulate, fragments):
    image = build("mps2-an385_defconfig", app=fragments)
    assert image.config["MPU"] and emulate(image, seconds=0.3).text == "got the answer\n"


def test_the_shell_has_the_commands_of_its_table(build, simulate):
    listed = first_column(example("shell-commands"))
    lines = [each.replace("PROGRAM", "greet").replace("PID", "1006") for each in listed]
    typed = script(*(f'+80ms send dbgu "{line}\\r"' for line in [*lines, "help"]))
    *answers, usage, _ = simulate(build(), seconds=0.7, script=typed).text.split("mos> ")
    expected = ["PID PARENT", "task memory", "uart0", "spawned", "killed 1006"]
    assert [word in answer for word, answer in zip(expected, answers, strict=True)] == [True] * 5
    assert set(re.findall(r"^  (\w+)", usage, re.MULTILINE)) - {"help"} == {
        each.split()[0] for each in listed}


def test_the_simulators_script_plays(build, simulate):
    run = simulate(build(), seconds=10, script=example("script"))
    assert run.report["stop"] == "script"
    assert "spawned by the button" in run.text and "PID PARENT" in run.text


def test_the_simulator_takes_every_action_of_its_table(build, simulate, tmp_path):
    """A word alone replaces the last of the action before it."""
    (tmp_path / "input").write_text("mem\r")
    values = {"PORT": "dbgu", "PATH": str(tmp_path / "input"), 'await "TEXT"': 'await "shell"'}
    actions = []
    for span in first_column(example("script-actions")):
        for placeholder, value in values.items():
            span = span.replace(placeholder, value)
        is_whole = " " in span or span == "stop"
        actions.append(span if is_whole else f"{actions[-1].rpartition(' ')[0]} {span}")
    run = simulate(build(), seconds=10, script=script(*(f"+1ms {each}" for each in actions)))
    assert run.report["stop"] == "script" and run.report["resets"]["pin"] == 1


def test_the_directory_makefile_builds(build, tmp_path):
    files = {
        "Makefile": example("directory-makefile"),
        "include/lib.h": "int from_lib(void);\n",
        "task.c": '#include "lib.h"\nvoid mos_root(void) { from_lib(); }\n',
        "sem.c": "#error CONFIG_SEM is off\n",
        "lib/Makefile": "obj-y += lib.o\n",
        "lib/lib.c": "int from_lib(void) { return 0; }\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    compiled = re.findall(r"CC +app/(\S+)", build(SMALL_DEFCONFIG, app=tmp_path).log)
    assert sorted(compiled) == ["lib/lib.o", "task.o"]


def test_the_sample_test_passes(build, simulate):
    defined = {}
    exec(example("test"), {}, defined)
    (test,) = defined.values()
    test(build, simulate)
