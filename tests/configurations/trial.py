"""Builds one configuration and runs two images of it: the menu's application, and the exerciser."""

import re
import shutil
import struct

from harness import ROOT, make, run
from harness.images import Image, read_config
from mosctl import link, loader

EXERCISER = ROOT / "tests/configurations/exerciser"
PROGRAM = ROOT / "tests/loader/tiny"
PING = (0, b"ping")
BUILD_TIMEOUT = 3600


class Trial:
    def __init__(self, folder, simulate, emulate):
        self.folder = folder
        self._simulate, self._emulate = simulate, emulate

    def make(self, *arguments, **options):
        result = make(f"O={self.folder}", "WERROR=1", *arguments, timeout=BUILD_TIMEOUT, **options)
        assert "warning" not in result.stdout, result.stdout
        return result

    def link(self, app):
        """With the generated configuration left as it is, the kernel's objects are used again."""
        self.make("--old-file=sync-config", f"APP={app}")

    def passes(self, *goals):
        """The goals configure it. A trial that fails leaves its folder to be looked at."""
        self.make(*goals, "all")
        self.check_no_trouble()
        self.link(EXERCISER)
        self.check_exerciser()
        shutil.rmtree(self.folder)

    @property
    def image(self):
        return Image(self.folder, read_config(self.folder))

    def check_no_trouble(self):
        """The image runs past its first second without a fault, a reset or a complaint."""
        config = self.image.config
        seconds = 5 if config["APP_BENCH"] else 1.2
        if config["BOARD_MPS2_AN385"]:
            text, faulted = self._watch_on_qemu(seconds)
        else:
            text, faulted = self._watch_on_simulator(seconds)
        assert not faulted, f"a fault\n{text}"
        assert not re.search("cannot|failed", text), text
        assert ("BENCH done" in text) == config["APP_BENCH"], text

    def _watch_on_simulator(self, seconds):
        """Without a console a fault shows only in the profile, or as a halt at its vector."""
        result = self._simulate(self.image, seconds, args=["--profile", "profile"])
        assert sum(result.report["resets"].values()) == 1, f"a reset\n{_text(result)}"
        handled = re.search(r"\d +handle_pending\b", (result.folder / "profile").read_text())
        return _text(result), handled or result.report["pc"] in (4, 8, 12, 16)

    def _watch_on_qemu(self, seconds):
        """QEMU logs the code at an address when it first runs. A halt fails the run by itself."""
        symbols = run("arm-none-eabi-nm", self.image.elf).stdout
        args = []
        if self.image.config["FAULTS"]:
            address = re.search(r"(\w+) t handle_pending\b", symbols)[1]
            args = [f"--qemu={word}" for word in ("-d", "in_asm", "-dfilter", f"0x{address}+2")]
        result = self._emulate(self.image, seconds, args=args)
        return _text(result), b"IN: " in result.console

    def check_exerciser(self):
        config = self.image.config
        if config["BOARD_MPS2_AN385"]:
            result = self._emulate(self.image, 300, "[end]", check=False)
        else:
            requests = self._requests(config)
            ports = ["--usart0", "file:UART0", "--usart1", "file:UART1"]
            script = self._script(config, requests)
            result = self._simulate(self.image, 300, "[end]", script, ports, check=False)
        text = _text(result)
        assert text.endswith("[passed][end]"), f"{_explained(text)}\n{result.messages}"
        assert ("PID PARENT" in text) == config["SHELL"]
        assert bool(_frames(result)) >= config["STATS_LINK"]
        assert (result.report["leds"]["LED1"]["changes"] == 2) == config["LED"]
        if config["BOARD_SAM7_P256"]:
            assert sum(result.report["resets"].values()) == 1, "a reset"
            for port in ("UART0", "UART1"):
                assert (result.folder / port).read_text() == port.lower() * config[port]
            replies = [frame.record for frame in _frames(result) if frame.kind == link.REPLY]
            expected = [len(PING[1]) * (request == PING) for request in requests]
            assert [struct.unpack_from("<i", reply)[0] for reply in replies] == expected

    def _requests(self, config):
        """A script waits for a reply by its last byte, which a monitor's frames would mimic."""
        if not config["LOADER"] or config["MONITOR"]:
            return [PING] * config["HOST_REQUESTS"]
        self.make("--old-file=sync-config", "program", f"PROGRAM={PROGRAM}", "program-version=1")
        image = (self.folder / f"programs/{PROGRAM.name}.mpi").read_bytes()
        return [*loader.load_requests(image, loader.BootMark.AS_BEFORE), PING]

    def _script(self, config, requests):
        """The answers to the cues of exerciser/devices.c."""
        steps = []
        for port in "01":
            if config[f"UART{port}"]:
                steps += ['await "[port]"', f'send usart{port} "{port}"']
        if config["PINS"]:
            steps += ['await "[button]"', "press B1"]
        if config["CONSOLE_UART"]:
            steps.append('await "[console]"')
            for number, (kind, data) in enumerate(requests):
                frame = link.encode(link.Frame(link.REQUEST, kind, 0, number, data))
                (self.folder / f"request{number}").write_bytes(frame)
                steps += [f'send-file dbgu "request{number}"', r'await "\xfe"']
            steps.append('send dbgu "k"')
        script = self.folder / "script"
        script.write_text("sam7sim-script 1\n" + "".join(f"+0 {step}\n" for step in steps))
        return script


def _text(result):
    return "".join(event for event in link.Decoder().feed(result.console) if isinstance(event, str))


def _frames(result):
    return [event for event in link.Decoder().feed(result.console) if not isinstance(event, str)]


def _explained(text):
    """The end of the console, and the line of a check that failed."""
    place = re.search(r"\[failed at app/(\S+):(\d+)\]", text)
    lines = (EXERCISER / place[1]).read_text().splitlines() if place else []
    return text[-600:] + "".join(lines[int(place[2]) - 1:][:1] if place else [])
