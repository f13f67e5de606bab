"""'make run', 'make debug' and 'make flash' for the MPS2, and the program that starts QEMU."""

import json
import re
import shlex

import pytest

from harness import make, run
from harness.simulator import MPS2

pytestmark = pytest.mark.xdist_group("mps2_commands")


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    """An output folder with the reference experiment, configured as on the SAM7."""
    folder = tmp_path_factory.mktemp("reference")
    # The SAM7's choice of instruction set has no meaning here.
    lines = run("grep", "-v", "CONFIG_ISA_", "defconfigs/ref_rr_tcb_defconfig").stdout
    (folder / "m3_defconfig").write_text(lines + "CONFIG_BOARD_MPS2_AN385=y\n")
    make("-j2", f"O={folder}", folder / "m3_defconfig", "all")
    return folder


def test_make_run_shows_the_reference_experiment_and_repeats_exactly(reference):
    def once():
        output = make("-s", f"O={reference}", "run", "RUN_SECONDS=2").stdout
        return output, json.loads((reference / "stats.json").read_text())

    output, stats = once()
    shares = {task["name"]: task["cpu_percent"] for task in stats["tasks"]}
    assert "the reference experiment" in output and "USERLED0" in output
    # QEMU's UART is never busy, so root is often in a call when its slice ends, and overruns it.
    assert [shares[name] for name in ("root", "p0", "p1")] == pytest.approx([33.3] * 3, abs=1.5)
    assert 0 < shares["p2"] < 0.1
    assert all(led["changes"] for led in stats["leds"])
    assert once() == (output, stats)


def test_make_debug_stops_in_root_and_shows_a_waiting_task(reference):
    commands = ("break sys_led_toggle", "continue", "mos tasks", "mos backtrace p2", "mos start")
    words = shlex.join(word for command in commands for word in ("-ex", command))
    output = make(f"O={reference}", "debug", f"GDB_ARGS=-batch -nx {words}", timeout=120).stdout
    assert len(re.findall(r"Temporary breakpoint \d+, .*mos_root \(\)", output)) == 2
    assert "the reference experiment" in output, "the console is shown"
    assert re.search(r"\d+ +p1 +5 +running", output) and re.search(r"\d+ +p2 +7 +waiting", output)
    assert re.search(r"^#\d+ .*p2 \(", output, re.MULTILINE)


def test_make_flash_says_what_to_do_instead(reference):
    result = make(f"O={reference}", "flash", check=False)
    assert result.returncode and "'make run'" in result.stdout


@pytest.mark.parametrize("arguments, complaint", [
    (["--seconds", "-1", "VERSION"], "--seconds takes"),
    (["--dbgu", "pty", "VERSION"], "--dbgu takes"),
    (["VERSION"], "is not an image"),
])
def test_the_launcher_refuses_bad_input(arguments, complaint):
    result = run(MPS2, *arguments, check=False)
    assert result.returncode and complaint in result.stdout and "Traceback" not in result.stdout


def test_the_launcher_passes_on_what_qemu_objects_to(reference):
    result = run(MPS2, "--qemu=-no-such-option", reference / "mos.elf", check=False)
    assert result.returncode == 1 and "-no-such-option" in result.stdout
