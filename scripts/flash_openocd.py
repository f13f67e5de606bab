"""Finds a probe's script, and runs OpenOCD with it and the board's."""

import difflib
import re
import shutil
import subprocess
from pathlib import Path

from flash_diagnosis import Failure, verified_bytes

BOARD_SCRIPT = Path(__file__).resolve().parents[1] / "arch/arm/at91sam7/openocd.cfg"
INSTALLED_SCRIPTS = ("/usr/share/openocd/scripts", "/usr/local/share/openocd/scripts")
DEFAULT_PROBE = "interface/ftdi/olimex-arm-usb-ocd.cfg"


def _tcl_word(path: Path) -> str:
    if re.search(r"[{}\\]", str(path)):
        return re.sub(r"[^\w/.-]", r"\\\g<0>", str(path))
    return f"{{{path}}}"


def _shipped_probes() -> set[str]:
    folders = [Path(folder) for folder in INSTALLED_SCRIPTS]
    if program := shutil.which("openocd"):
        folders.append(Path(program).resolve().parents[1] / "share/openocd/scripts")
    return {DEFAULT_PROBE} | {
        str(script.relative_to(folder))
        for folder in folders
        for script in folder.glob("interface/**/*.cfg")
    }


def probe(adapter: str) -> list[str]:
    """`adapter` is a file, or the end of a shipped script's path, with or without the .cfg."""
    if Path(adapter).is_file():
        return ["-f", adapter]
    wanted, shipped = adapter.removesuffix(".cfg") + ".cfg", _shipped_probes()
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


def command(program: str, probe_arguments: list[str]) -> list[str]:
    """It opens no port."""
    return [
        program, *probe_arguments, "-f", str(BOARD_SCRIPT),
        "-c", "gdb_port disabled; telnet_port disabled; tcl_port disabled",
    ]


def gdb_server(openocd: list[str], log: Path) -> list[str]:
    """Left to itself, an OpenOCD that cannot reach the chip would keep GDB waiting for ever."""
    attach = "if {[catch mos_connect reason]} {echo $reason; exit 1}"
    return [
        *openocd, "-l", str(log),
        "-c", f"gdb_port pipe; [target current] configure -event gdb-attach {{{attach}}}",
    ]


def flash(openocd: list[str], image: Path) -> int:
    """Runs OpenOCD once and shows its log. Returns the number of bytes that it verified."""
    arguments = [*openocd, "-c", "init", "-c", f"mos_flash {_tcl_word(image)}", "-c", "shutdown"]
    try:
        process = subprocess.Popen(
            arguments, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            errors="replace",
        )
    except OSError as error:
        raise Failure(
            f"cannot run {openocd[0]}: {error.strerror}; install OpenOCD with 'make setup',"
            " or name it with OPENOCD="
        ) from error
    log = ""
    try:
        for line in process.stdout or ():
            print(line, end="", flush=True)
            log += line
        return verified_bytes(process.wait(), log)
    finally:
        process.terminate()
