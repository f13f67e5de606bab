"""Finds a probe's script, and runs OpenOCD with it and the board's."""

import difflib
import re
import shutil
import subprocess
from pathlib import Path

from flash_diagnosis import Failure, verified_bytes

BOARD_SCRIPT = Path(__file__).resolve().parents[1] / "arch/arm/at91sam7/openocd.cfg"
INSTALLED_SCRIPTS = ("/usr/share/openocd/scripts", "/usr/local/share/openocd/scripts")
BUNDLED_SCRIPTS = ("share/openocd/scripts", "openocd/scripts", "scripts")
DEFAULT_PROBE = "interface/ftdi/olimex-arm-usb-ocd.cfg"
INSTALL = "install OpenOCD with 'make setup', or name the program with OPENOCD="


def _tcl_word(path: Path) -> str:
    if re.search(r"[{}\\]", str(path)):
        return re.sub(r"[^\w/.-]", r"\\\g<0>", str(path))
    return f"{{{path}}}"


def _shipped_probes(program: Path) -> set[str]:
    prefix = program.resolve().parent.parent
    folders = [*map(Path, INSTALLED_SCRIPTS), *(prefix / each for each in BUNDLED_SCRIPTS)]
    return {DEFAULT_PROBE} | {
        str(script.relative_to(folder))
        for folder in folders
        for script in folder.glob("interface/**/*.cfg")
    }


def find(program: str) -> Path:
    if found := shutil.which(program):
        return Path(found).absolute()
    raise Failure(f"cannot find '{program}': {INSTALL}")


def probe(program: Path, adapter: str) -> list[str]:
    """`adapter` is a file, or the end of a shipped script's path, with or without the .cfg."""
    if Path(adapter).is_file():
        return ["-f", adapter]
    wanted, shipped = adapter.removesuffix(".cfg") + ".cfg", _shipped_probes(program)
    if found := [script for script in shipped if f"/{script}".endswith(f"/{wanted}")]:
        return ["-f", min(found, key=lambda script: (len(script), script))]
    if wanted.startswith("interface/"):  # another OpenOCD may have scripts that are not seen here
        return ["-f", wanted]
    close = difflib.get_close_matches(Path(wanted).stem, {Path(each).stem for each in shipped})
    raise Failure(
        f"OpenOCD has no interface script '{adapter}': set ADAPTER= to sim, a file, or a name in"
        f" its interface folder{', such as ' + ' or '.join(close) if close else ''}"
    )


def bitbang(port: int) -> list[str]:
    """The simulator's JTAG connector."""
    return [
        "-c", "adapter driver remote_bitbang",
        "-c", f"remote_bitbang host 127.0.0.1; remote_bitbang port {port}",
    ]


def command(program: Path, probe_arguments: list[str], khz: str) -> list[str]:
    """It opens no port. An empty `khz` leaves the speed to the board script."""
    if khz and not re.fullmatch(r"[1-9][0-9]{0,5}", khz):
        raise Failure(f"JTAG_KHZ is '{khz}': give a whole number of kHz, such as 200")
    return [
        str(program), *probe_arguments, "-f", str(BOARD_SCRIPT),
        *(["-c", f'echo "Fast JTAG clock: [set FAST_KHZ {khz}] kHz"'] if khz else []),
        "-c", "gdb_port disabled; telnet_port disabled; tcl_port disabled",
    ]


def gdb_server(openocd: list[str], log: Path) -> list[str]:
    """It connects before it serves, so that it ends if it cannot and does not keep GDB waiting."""
    return [*openocd, "-l", str(log), "-c", "gdb_port pipe; init; mos_connect"]


def flash(openocd: list[str], image: Path) -> int:
    """Runs OpenOCD once and shows its log. Returns the number of bytes that it verified."""
    arguments = [*openocd, "-c", "init", "-c", f"mos_flash {_tcl_word(image)}", "-c", "shutdown"]
    try:
        process = subprocess.Popen(
            arguments, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            errors="replace",
        )
    except OSError as error:
        raise Failure(f"cannot run {openocd[0]}: {error.strerror}; {INSTALL}") from error
    log = ""
    try:
        for line in process.stdout or ():
            print(line, end="", flush=True)
            log += line
        return verified_bytes(process.wait(), log)
    finally:
        process.terminate()
