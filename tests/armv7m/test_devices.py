"""The demo, the drivers and tickless idle of mps2-an385_defconfig, on QEMU."""

import errno
import json
import re
import sys

import pytest

from harness import ROOT, run
from harness.simulator import MPS2

DEFCONFIG = "mps2-an385_defconfig"

pytestmark = pytest.mark.xdist_group("mps2_devices")


def serial_ports(*backends):
    """Options that connect uart0 and the ports after it."""
    return [f"--qemu={word}" for backend in backends for word in ("-serial", backend)]


def test_the_demo_blinks_and_reports_its_processes(build):
    result = run(
        sys.executable, "-m", "mosctl", "stats", "--json", "--sim", MPS2, build(DEFCONFIG).elf,
        cwd=ROOT / "tools/mosctl",
    )
    stats = json.loads(result.stdout)
    assert {"root", "blink", "echo", "uart0", "alarm"} <= {task["name"] for task in stats["tasks"]}
    assert stats["faults"] == []


def test_the_demo_echoes_more_than_its_buffers_hold(build, emulate, tmp_path):
    sent = bytes(range(256)) * 8
    (tmp_path / "line.in").write_bytes(sent)
    (tmp_path / "line.out").touch()
    result = emulate(build(DEFCONFIG), seconds=100.1, args=serial_ports(f"pipe:{tmp_path}/line"))
    assert (tmp_path / "line.out").read_bytes() == sent
    assert [led["changes"] for led in result.report["leds"].values()] == [400, 200]


def test_the_shell_answers_on_the_console(build):
    image = build(DEFCONFIG)
    answer = "spawned by the shell"
    assert answer in run(MPS2, "--until", answer, image.elf, input="spawn 3\n", timeout=60).stdout


@pytest.fixture(scope="module")
def devices(build, emulate):
    image = build(DEFCONFIG, app="tests/armv7m/devices")
    return emulate(image, seconds=30, until="finished", args=serial_ports("null", "file:uart1"))


@pytest.fixture(scope="module")
def shown(devices):
    return {name: int(value) for name, value in re.findall(r"(\w+)=(-?\d+)\n", devices.text)}


def test_the_pins_drive_the_leds(devices, shown):
    assert (shown["claimed_high"], shown["toggled"]) == (1, 0)
    assert (shown["led_while_claimed"], shown["no_such_pin"]) == (-errno.EBUSY, -errno.EINVAL)
    assert [led["changes"] for led in devices.report["leds"].values()] == [0, 2]


def test_a_uart_sends_everything_and_refuses_what_it_cannot_do(devices, shown):
    assert (devices.folder / "uart1").read_bytes() == bytes(range(256)) * 6
    assert (shown["written"], shown["flushed"], shown["slower"]) == (1536, 0, 0)
    assert shown["too_fast"] == shown["parity"] == -errno.EINVAL


def test_tickless_idle_drops_ticks_and_loses_no_time(shown):
    assert 15 <= shown["sleeps"] < 50, "SysTick spans two thirds of a second"
    assert shown["interruptions"] > 300
    assert abs(shown["error_at_rest"]) < 1000 and abs(shown["error_interrupted"]) < 1000


def test_the_core_never_sleeps_while_a_task_is_ready(shown):
    """Not even if the interrupt comes between the idle task's SVC and the masking that follows."""
    assert shown["wakes"] == 2000 and 0 < shown["slowest_wake"] < 10_000
