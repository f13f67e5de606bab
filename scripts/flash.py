"""'make flash' and 'make debug', on a board or on the simulator."""

import argparse
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import flash_openocd
import flash_simulator
from flash_diagnosis import CONNECTED, Failure, advice_for

DEBUGGERS = ("gdb-multiarch", "arm-none-eabi-gdb")
SCRIPTS = Path(__file__).resolve().parent
# Unlike a probe, QEMU would let GDB read only what the task that it stopped in may read.
PAST_THE_MPU = "python gdb.execute('maintenance packet Qqemu.PhyMemMode:1', to_string=True)"


def find_gdb(named: str) -> str:
    candidates = (named,) if named else DEBUGGERS
    for candidate in candidates:
        if shutil.which(candidate):
            return candidate
    raise Failure(f"cannot find {' or '.join(candidates)}: run 'make setup', or set GDB=")


def run_gdb(gdb: list[str], folder: Path, *connect: str) -> int:
    commands = (
        f"directory {SCRIPTS.parent}",
        f"source {SCRIPTS / 'gdb_tasks.py'}",
        "set osabi none",
        "maintenance expand-symtabs",  # or GDB cannot find a function that LTO has inlined
        "set remotetimeout 60",
        *connect,
        "python gdb.selected_thread() or gdb.execute('quit 1')",
        "mos start",
    )
    ours = [word for command in commands for word in ("-ex", command)]
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is meant for GDB
    return subprocess.call([gdb[0], "-q", str(folder / "mos.elf"), *ours, *gdb[1:]])


def debug_through_openocd(gdb: list[str], openocd: list[str], folder: Path) -> int:
    """GDB starts an OpenOCD of its own and talks to it through a pipe, so no port is opened."""
    log = folder / "openocd.log"
    log.write_text("")
    status = run_gdb(
        gdb, folder,
        f"source {SCRIPTS / 'gdb_exceptions.py'}",
        "set remote hardware-breakpoint-limit 2",
        f"target extended-remote | exec {shlex.join(flash_openocd.gdb_server(openocd, log))}",
    )
    text = log.read_text(errors="replace")
    if status and text and CONNECTED not in text:
        print(text, end="", flush=True)
        raise Failure(advice_for(text, "OpenOCD could not connect for GDB"))
    return status


def words(name: str, text: str) -> list[str]:
    try:
        return shlex.split(text)
    except ValueError as error:
        raise Failure(f"{name}: {error}") from error


def carry_out(args: argparse.Namespace) -> int:
    debugging, simulated = args.goal == "debug", args.adapter == "sim"
    gdb = [find_gdb(args.gdb), *words("GDB_ARGS", args.gdb_args)] if debugging else []
    if args.emulator and not debugging:
        raise Failure("this board is not written through a probe: 'make run' starts it on QEMU")
    if args.emulator:
        options = words("SIM_ARGS", args.sim_args)
        server = shlex.join([args.emulator, "--gdb", *options, str(args.folder / "mos.elf")])
        return run_gdb(gdb, args.folder, f"target remote | exec {server}", PAST_THE_MPU)

    program = flash_openocd.find(args.openocd)
    board = flash_simulator.Board(args.sim, args.sim_flash, words("SIM_ARGS", args.sim_args))

    with board.powered(with_console=debugging) if simulated else nullcontext() as port:
        probe = flash_openocd.bitbang(port) if port else flash_openocd.probe(program, args.adapter)
        openocd = flash_openocd.command(program, probe, args.jtag_khz)
        verified = flash_openocd.flash(openocd, args.folder / "mos.bin")
        print(f"Flashed and verified {verified:,} bytes. The board is running them.", flush=True)
        if debugging:
            return debug_through_openocd(gdb, openocd, args.folder)
    if simulated:
        print("The first second of the simulated board's console:", flush=True)
        board.show_first_second()
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("goal", choices=("flash", "debug"))
    parser.add_argument("folder", type=Path, help="where mos.bin and mos.elf are")
    for variable in ("adapter", "openocd", "gdb", "gdb-args", "sim", "sim-args", "sim-flash"):
        parser.add_argument(f"--{variable}", required=True, help="the make variable")
    parser.add_argument("--jtag-khz", default="", help="the make variable")
    parser.add_argument("--emulator", default="", help="what stands in for the board, if anything")
    args = parser.parse_args()

    for number in (signal.SIGTERM, signal.SIGHUP):  # so that the simulator is stopped too
        signal.signal(number, lambda caught, _: sys.exit(128 + caught))
    try:
        return carry_out(args)
    except Failure as failure:
        print(f"make {args.goal}: {failure}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main())
