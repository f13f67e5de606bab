"""Scripts, serial ports, and the files that a run leaves."""

import json
import os
import random
import re
import select
import signal
import subprocess

import pytest

from bare_metal import DONE, SCRIPT, profile_section
from harness import run as run_command

MASTER_HZ = 336_384_000 / 7
PIPES = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


@pytest.fixture
def start(sam7sim):
    """Starts the simulator in the background."""
    started = []

    def start_one(*args):
        started.append(subprocess.Popen([sam7sim, *args], **PIPES))
        return started[-1]

    yield start_one
    for process in started:
        process.kill()
        process.wait()


def test_buttons_interrupt_through_the_pio_and_irq0(bare, simulate):
    script = SCRIPT + """
        0 await "ready "
        +1ms press B1
        +1ms press B2  # also a falling edge on IRQ0
        +1ms release B1
        0.5 pin PA20 float
        +1ms stop
    """
    run = simulate(bare("world.c", "buttons"), script=script)
    assert run.text == "ready 13!20"
    assert run.report["stop"] == "script"
    assert run.report["seconds"] == pytest.approx(0.501, abs=1e-6)


def test_file_is_echoed_at_the_true_baud_rate(bare, simulate, tmp_path):
    data = random.Random(1).randbytes(10_000)
    (tmp_path / "data").write_bytes(data)
    (tmp_path / "script").write_text(SCRIPT + '0.1 send-file usart0 "data"')
    line_time = len(data) * 4160 / MASTER_HZ

    def echoed_by(seconds):
        run = simulate(bare("world.c", "echo"), seconds=f"{seconds:.6f}",
                       script=tmp_path / "script", args=["--usart0", "file:echo"])
        return (run.folder / "echo").read_bytes()

    assert echoed_by(0.1 + line_time) == data[:-2]
    assert echoed_by(0.1002 + line_time) == data


def test_line_errors_set_their_flags(bare, simulate):
    steps = "".join(f"+0.1 error usart0 {error}\n" for error in ("framing", "parity", "break"))
    run = simulate(bare("world.c", "echo_with_parity"), script=SCRIPT + steps)
    assert run.text == "framing parity break "


def test_piped_input_waits_for_the_receiver(bare, sam7sim):
    args = ["--seconds", "0.2", "--dbgu", "none", "--usart0", "stdio", bare("world.c", "echo")]
    result = subprocess.run([sam7sim, *args], input=b"a\0\r\n\xff", capture_output=True, check=True)
    assert (result.stdout, result.stderr) == (b"a\0\r\n\xff", b"")


def test_pseudo_terminal_carries_every_byte(bare, start):
    process = start("--usart0", "pty", bare("world.c", "echo"))
    path = re.search(r"usart0 is on (\S+)", process.stderr.readline().decode())[1]
    port, echoed = os.open(path, os.O_RDWR | os.O_NOCTTY), b""
    os.write(port, bytes(range(256)))
    while len(echoed) < 256 and select.select([port], [], [], 30)[0]:
        echoed += os.read(port, 256)
    os.close(port)
    assert echoed == bytes(range(256))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signal_ends_the_run_with_its_files_complete(bare, start, tmp_path, number):
    process = start("--report", tmp_path / "report", bare("world.c", "chatter"))
    assert process.stdout.readline() == b"chatter\n"
    process.send_signal(number)
    process.communicate(timeout=30)
    assert process.returncode == 0
    assert json.loads((tmp_path / "report").read_text())["stop"] == "signal"


@pytest.mark.parametrize("case", ["chatter", "blink"])
def test_closed_pipe_ends_the_run(bare, start, tmp_path, case):
    process = start("--report", tmp_path / "report", bare("world.c", case))
    process.stdout.close()
    assert process.wait(timeout=30) == 0
    assert json.loads((tmp_path / "report").read_text())["stop"] == "closed"


def test_text_that_never_comes_gives_status_3(bare, simulate):
    run = simulate(bare("world.c", "chatter"), seconds=0.05, until="silence", check=False)
    assert (run.status, run.report["stop"]) == (3, "time")


def test_vcd_and_report_show_an_hour_of_blinking(bare, simulate):
    run = simulate(bare("world.c", "blink"), seconds=3600, args=["--vcd", "pins.vcd"])
    vcd = (run.folder / "pins.vcd").read_text()
    code = re.escape(re.search(r"\$var wire 1 (\S+) PA18 ", vcd)[1])
    falls = [int(time) for time in re.findall(rf"#(\d+)\n0{code}\n", vcd)]
    period = 2 * 300_000 * 16 / MASTER_HZ
    assert (falls[-1] - falls[0]) / 1e9 == pytest.approx((len(falls) - 1) * period, abs=1e-8)
    assert run.report["edges"]["PA18"] == int(3600 / period * 2)
    assert run.report["idle_cycles"] > 0.9999 * run.report["cycles"]


def test_elf_and_bin_run_alike_and_repeat_exactly(bare, simulate, tmp_path):
    elf = bare("timers.c", "tc_interrupts_at_each_restart")
    run_command("arm-none-eabi-objcopy", "-O", "binary", elf, tmp_path / "image.bin")
    reports = [simulate(image, until=DONE).report for image in (elf, tmp_path / "image.bin")]
    assert len({(each["cycles"], each["instructions"], each["seconds"]) for each in reports}) == 1


def test_longest_masked_stretch_leaves_out_boot_and_sleep(bare, simulate):
    masked = simulate(bare("world.c", "masking"), until=DONE).report["irq_masked"]
    assert masked["cycles"] == 1002
    assert masked["start_symbol"] == masked["end_symbol"] == "mask_for"
    assert masked["end_pc"] - masked["start_pc"] == 24


def test_profile_accounts_for_every_cycle(bare, simulate):
    args = ["--profile", "profile", "--profile-by", "phase"]
    run = simulate(bare("world.c", "masking"), until=DONE, args=args)
    busy = run.report["cycles"] - run.report["idle_cycles"]
    totals = {
        title: sum(int(row[0]) for row in profile_section(run.folder / "profile", title))
        for title in ("functions", "instructions", "values")
    }
    assert totals == {"functions": busy, "instructions": busy, "values": run.report["cycles"]}
    assert simulate(bare("world.c", "masking"), until=DONE).report == run.report


def test_profile_between_two_texts(bare, simulate):
    args = ["--profile", "profile", "--profile-from", "<", "--profile-to", ">"]
    profile = simulate(bare("world.c", "masking"), until=DONE, args=args).folder / "profile"
    assert "longest with IRQ masked: 402 cycles\n  from mask_for+0x0 (" in profile.read_text()
    rows = [row for row in profile_section(profile, "instructions") if row[4] == "mask_for+0x8"]
    assert [(row[0], row[2]) for row in rows] == [("298", "100")]


def test_profile_between_two_times(bare, simulate):
    args = ["--profile", "profile", "--profile-from", "0.25", "--profile-to", "750ms"]
    text = (simulate(bare("world.c", "blink"), args=args).folder / "profile").read_text()
    cycles = sum(int(count) for count in re.findall(r"(?:busy|idle) cycles: (\d+)", text))
    assert cycles == pytest.approx(MASTER_HZ / 2, abs=2)


def test_coverage_lists_what_was_executed_and_changes_nothing(bare, simulate):
    elf = bare("world.c", "conditions")
    run = simulate(elf, until=DONE, args=["--coverage", "coverage"])
    heading, *addresses = (run.folder / "coverage").read_text().splitlines()
    assert heading == "sam7sim-coverage 1" and addresses == sorted(set(addresses))
    assert addresses[0] == "0x00100000", "the reset vector, which runs at address 0"
    symbols = run_command("arm-none-eabi-nm", elf).stdout
    start = int(re.search(r"(\w+) . half_executed", symbols)[1], 16)
    executed = [f"{start + 4 * index:#010x}" in addresses for index in range(7)]
    assert executed == [True, False, True, False, True, False, True]
    assert simulate(elf, until=DONE).report == run.report
