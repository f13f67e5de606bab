"""'make flash', through the real OpenOCD to the simulated board."""

import re
import shutil
import sys

import pytest

from bench_top import REGION_BYTES, SECURITY_BIT
from harness import ROOT, environment, make, run
from harness.images import SMALL_DEFCONFIG

SUCCESS = "Flashed and verified"
SLEEPER = "#include <mos/mos.h>\nvoid mos_root(void) { %s mos_task_sleep(MOS_FOREVER); }\n"
STORE = "*(volatile unsigned *)%#x = %#x;"
FIRMWARE_THAT = {
    "idles between ticks": SLEEPER % "",
    "idles for ever": SLEEPER % (STORE % (0xFFFFF124, 0xFFFFFFFF)),  # AIC_IDCR
    "stops the crystal": SLEEPER % (STORE % (0xFFFFFC20, 0)),  # PMC_MOR
}


def flash_and_boot(board, *variables):
    output = board.make("flash", "ADAPTER=sim", *variables).stdout
    assert board.flash.startswith(board.image)
    assert f"\nverified {len(board.image)} bytes" in output and "Found AT91SAM7S256" in output
    assert re.search(SUCCESS + r".*booted\n", output, re.DOTALL)
    assert not board.bits & SECURITY_BIT
    return output


def old_firmware(build, behaviour):
    """It has no watchdog, which would bring the clock back unasked."""
    image = build(SMALL_DEFCONFIG, {"POWER_STOP_CORE": True}, source=FIRMWARE_THAT[behaviour])
    return image.bin.read_bytes()


def failure(board, *variables):
    """The line of advice."""
    result = board.make("flash", *variables, check=False)
    assert result.returncode and SUCCESS not in result.stdout
    return re.search(r"^make flash: (.*)", result.stdout, re.MULTILINE)[1]


def test_blank_chip(bench):
    output = flash_and_boot(bench())
    assert "Unlocking" not in output
    assert not re.search("sam7sim: warning|^Error", output, re.MULTILINE)


def test_flash_beyond_the_image_is_kept(bench):
    board = bench()
    end = -(-len(board.image) // 256) * 256
    board.fit_chip(b"\xff" * end + b"kept")
    flash_and_boot(board)
    assert board.flash[end:end + 4] == b"kept"


@pytest.mark.parametrize("regions, locks, unlocked", [(4, 0x8003, [0, 1]), (6, 0x8063, [0, 1, 5])])
def test_hazard_22_locked_regions(bench, regions, locks, unlocked):
    """Every locked region that the image reaches is unlocked, and no other lock bit is spent."""
    board = bench()
    board.pad_image((regions - 1) * REGION_BYTES + 4)
    board.fit_chip(locks=locks)
    output = flash_and_boot(board)
    assert [int(region) for region in re.findall(r"Unlocking region (\d+)", output)] == unlocked
    assert board.bits >> 16 == locks - sum(1 << region for region in unlocked)


@pytest.mark.parametrize("behaviour", FIRMWARE_THAT)
def test_hazard_23_core_without_a_clock(bench, build, behaviour):
    """MOS enables the reset pin first of all, so a probe gets hold of the chip whatever follows."""
    board = bench()
    board.fit_chip(old_firmware(build, behaviour))
    output = flash_and_boot(board, board.openocd_that('sleep 1; exec openocd "$@"'))
    assert behaviour == "idles between ticks" or "The core does not halt" in output


@pytest.mark.parametrize("lines, falls_back", [("none", False), ("srst_only", True)],
                         ids=["probe without a reset line", "breakpoint misses the reset"])
def test_hazard_23_reset_does_less_than_it_should(bench, build, lines, falls_back):
    """A board that idles is flashed all the same. The handler takes the place of the second of
    OpenOCD's two pulses, which is the one with a breakpoint set."""
    board = bench()
    board.fit_chip(old_firmware(build, "idles between ticks"))
    handler = f"reset_config {lines}; sam7.cpu configure -event reset-assert {{echo no-pulse}}"
    hampered = board.openocd_that(f"first='{handler}'\n" 'exec openocd "${@/#init/$first; init}"')
    output = flash_and_boot(board, hampered)
    assert ("did not stop at its reset vector" in output) == falls_back
    assert "\nno-pulse\n" in output


@pytest.mark.parametrize("variables, fast", [([], "TCK 2000"), (["JTAG_KHZ=200"], "TCK 200")])
def test_hazard_23_jtag_is_slow_until_the_pll_runs(bench, variables, fast):
    """After a reset the core may run at 22 kHz, and TCK must stay below a sixth of that."""
    board = bench()
    script = (ROOT / "arch/arm/at91sam7/openocd.cfg").read_text().replace("[adapter name]", '"any"')
    spy = board.folder / "spy.cfg"
    spy.write_text(re.sub(r"adapter speed (\$\w+)", r'echo "TCK \1"', script))
    spying = board.openocd_that(f'exec openocd -c "adapter speed 1" "${{@/*openocd.cfg/{spy}}}"')
    output = flash_and_boot(board, spying, *variables)
    events = re.findall(r"^TCK \d+|^Found|^wrote", output, re.MULTILINE)
    assert events == ["TCK 3", "TCK 3", "Found", fast, "wrote", "TCK 3"]


def test_hazard_28_space_in_the_path(bench, sam7sim, tmp_path):
    """Make stops at the start and names the space. OpenOCD itself would get the path whole."""
    board, spaced = bench(), tmp_path / "my {board} $1"
    refusal = make(f"O={tmp_path}/my board", "flash", "ADAPTER=sim", check=False)
    assert refusal.returncode and "contains a space" in refusal.stdout

    spaced.mkdir()
    shutil.copy(board.folder / "mos.bin", spaced)
    run(sys.executable, "-B", "scripts/flash.py", "flash", spaced, "--adapter=sim",
        "--openocd=openocd", "--gdb=", "--gdb-args=", f"--sim={sam7sim}", "--sim-args=",
        f"--sim-flash={spaced}/flash", env=environment(PYTHONPATH=str(ROOT / "tools/mosctl")))
    assert (spaced / "flash").read_bytes().startswith(board.image)


def test_wrong_chip_is_not_written(bench):
    board = bench()
    assert "wrong chip" in failure(board, "ADAPTER=sim", "SIM_ARGS=--chip-id 0x27090540")
    assert set(board.flash) == {0xFF}


def test_secured_chip_gives_no_answer(bench):
    board = bench()
    board.fit_chip(bits=SECURITY_BIT)
    assert re.match("no answer from the chip.*ERASE", failure(board, "ADAPTER=sim"))


def test_hazard_22_failed_verify(bench):
    """A page that does not take its contents ends make with an error, and no word of success."""
    assert "verify failed" in failure(bench(), "ADAPTER=sim", "SIM_ARGS=--worn-page 3")


@pytest.mark.parametrize("log, status, advice", [
    ("Error: no device found\nError: unable to open ftdi device with vid 15ba", 1, "no probe"),
    ("Error: libusb_open() failed with LIBUSB_ERROR_ACCESS\nError: no device found", 1, "udev"),
    ("Error: libusb_claim_interface() failed with LIBUSB_ERROR_BUSY", 1, "in use"),
    ("Error: JTAG scan chain interrogation failed: all zeroes", 1, "no answer from the chip"),
    ("Warn : JTAG tap: sam7.cpu       UNEXPECTED: 0x4ba00477", 1, "wrong chip"),
    ("Error: timed out while waiting for target halted", 1, "no answer from the core"),
    ("Error: Could not open ULINK device", 1, "no probe"),
    ("Error: Cannot find opendous Interface! Please check connection", 1, "no probe"),
    ("Error: ft232r not found: vid=0403, pid=6001", 1, "no probe"),
    ("Error: The specified debug interface was not found (aice)", 1, "lacks"),
    ("Error: sam7.cpu: IR capture error; saw 0x00 not 0x01", 1, "no answer from the chip"),
    ("Error: DCC write failed\nError: error writing to flash", 1, "JTAG_KHZ="),
    ("Error: timed out while waiting for target halted\nFound AT91SAM7S256", 1, "its log above"),
    ("Error: checksum mismatch - attempting binary compare", 0, "verify failed"),
    ("", 0, "verified nothing"),
    ("verified 100 bytes in 1s\nError: no reset", 1, "did not start"),
    ("Warn : no flash bank found for address 0\nverified 0 bytes", 0, "verified nothing"),
], ids=lambda value: "" if len(str(value)) > 30 else None)
def test_openocd_runs_once_and_its_log_is_diagnosed(bench, log, status, advice):
    board = bench()
    calls = board.folder / "calls"
    stand_in = board.openocd_that(f"echo run >>{calls}; echo '{log}' >&2; exit {status}")
    assert advice in failure(board, stand_in)
    assert calls.read_text() == "run\n"


@pytest.mark.parametrize("variables, script", [
    ([], "interface/ftdi/olimex-arm-usb-ocd.cfg"),
    (["ADAPTER=jlink"], "interface/jlink.cfg"),
    (["ADAPTER=cmsis-dap"], "interface/cmsis-dap.cfg"),  # would rather speak SWD
    (["ADAPTER=ashling-opella-ld-jtag"], "interface/ftdi/ashling-opella-ld-jtag.cfg"),
    (["ADAPTER=olimex-arm-usb-ocd-h"], "interface/ftdi/olimex-arm-usb-ocd-h.cfg"),
    (["ADAPTER=interface/ftdi/jtagkey.cfg"], "interface/ftdi/jtagkey.cfg"),
])
def test_probe_script_goes_with_the_board_script(bench, variables, script):
    """OpenOCD reads both scripts but is stopped before it would look for a probe."""
    board = bench()
    reader = board.openocd_that('echo "$2"; openocd "$1" "$2" "$3" "$4" -c "echo read; exit"')
    output = board.make("flash", reader, *variables, check=False).stdout
    assert output.startswith(script + "\n") and "\nread\n" in output


@pytest.mark.parametrize("adapter, advice", [
    ("stlink", "plain JTAG"),
    ("minimodule-swd", "plain JTAG"),
    ("dummy", "no answer from the chip"),
])
def test_probe_that_cannot_reach_the_chip(bench, adapter, advice):
    """In OpenOCD's own words. None of these gets as far as USB."""
    assert advice in failure(bench(), f"ADAPTER={adapter}")


def test_another_openocd_brings_its_own_probes(bench, tmp_path):
    board, scripts = bench(), tmp_path / "share/openocd/scripts/interface/ftdi"
    scripts.mkdir(parents=True)
    (scripts / "novel.cfg").touch()
    output = board.make("flash", board.openocd_that('echo "$2"'), "ADAPTER=novel", check=False)
    assert output.stdout.startswith("interface/ftdi/novel.cfg\n")


def test_missing_tools_and_bad_variables(bench):
    board = bench()
    assert "make setup" in failure(board, "OPENOCD=/no/such/openocd", "ADAPTER=novel")
    assert "whole number" in failure(board, "JTAG_KHZ=2MHz", "OPENOCD=false")
    assert "such as jlink" in failure(board, "ADAPTER=jlinc", "OPENOCD=false")


def test_failed_build_is_not_flashed(bench, tmp_path):
    board, app = bench(), tmp_path / "app"
    app.mkdir()
    (app / "Makefile").write_text("obj-y += broken.o\n")
    (app / "broken.c").write_text("#error broken\n")
    stand_in = board.openocd_that("echo OpenOCD has run")
    result = make(f"O={tmp_path}/broken", f"APP={app}", "sam7-p256_min_defconfig", "flash",
                  stand_in, check=False)
    assert result.returncode and "#error" in result.stdout and "has run" not in result.stdout
