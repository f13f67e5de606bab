"""Runs of the simulated board."""

import json
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from harness import ROOT, CommandFailed, make, run

MPS2 = ROOT / "tools/qemu/mps2.py"  # takes the options of the simulator


@dataclass(frozen=True)
class Run:
    status: int
    messages: str  # what the simulator itself printed
    console: bytes = field(repr=False)
    report: dict = field(repr=False)
    folder: Path  # the run's working folder, where the files named in `args` are

    @property
    def text(self):
        """The console as text, with plain newlines."""
        return self.console.decode(errors="replace").replace("\r\n", "\n")


def build(cache):
    def produce(folder):
        make("-j2", f"O={folder}", "sam7sim")

    return cache.once("sam7sim", "sam7sim", produce) / "sim/sam7sim"


def simulate(sam7sim, parent, image, seconds=1, until=None, script=None, args=(), check=True,
             timeout=600):
    """Boot an Image, or the ELF file at a path.

    seconds  the limit, in simulated time
    until    stop early, once the console has shown this text
    script   the text or the Path of a simulator script
    args     further arguments, such as ["--vcd", "pins.vcd"]
    check    raise CommandFailed unless the status is 0
    timeout  the limit, in the host's seconds
    """
    folder = Path(tempfile.mkdtemp(dir=parent))
    console, report = folder / "console", folder / "report.json"
    command = [sam7sim, "--seconds", seconds, "--dbgu", f"file:{console}", "--report", report]
    if until is not None:
        command += ["--until", until]
    if isinstance(script, str):
        (folder / "script").write_text(script)
        script = folder / "script"
    if script is not None:
        command += ["--script", script]

    result = run(*command, *args, getattr(image, "elf", image), cwd=folder, check=False,
                 timeout=timeout)
    outcome = Run(
        status=result.returncode,
        messages=result.stdout,
        console=console.read_bytes() if console.exists() else b"",
        report=json.loads(report.read_text()) if report.exists() else {},
        folder=folder,
    )
    if check and outcome.status:
        raise CommandFailed(
            f"{' '.join(result.args)}: status {outcome.status}\n{outcome.messages}\n"
            f"The console ended with:\n{outcome.text[-2000:]}"
        )
    return outcome
