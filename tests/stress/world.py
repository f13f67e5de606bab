"""What the outside does in each phase of the stress: serial input, buttons and a host."""

import random
import struct
from dataclasses import dataclass

from mosctl import link, loader

PING, SPAWN = 0, 1
PORTS = ("usart0", "usart1")
BYTES_A_SECOND = 11_520
REQUEST_SECONDS = 0.12  # a script cannot tell a reply from a report, so it waits this long
MARGIN_SECONDS = 0.2  # at each end of a phase, in which nothing comes


@dataclass(frozen=True)
class Phase:
    begins: float  # in seconds since boot
    seconds: float
    rest: int  # see stress.h


class World:
    """Writes a script into `folder`, and keeps what must come of it."""

    def __init__(self, seed, phases, program, folder):
        self.serial = dict.fromkeys(PORTS, b"")
        self.presses = 0
        self.requests = []  # (number, kind, data)
        self.script = folder / "script"
        self._chance, self._program, self._folder = random.Random(seed), program, folder
        self._files = 0
        lines = ["sam7sim-script 1"]
        for phase in phases:
            span = phase.seconds - 2 * MARGIN_SECONDS
            events = [*self._serial(span, phase.rest), *self._buttons(span), *self._host(span)]
            lines.append('+0 await "[go]"')
            now = -MARGIN_SECONDS
            for time, action in sorted(events):
                lines.append(f"+{round((time - now) * 1e6)}us {action}")
                now = time
        self.script.write_text("\n".join(lines) + "\n")

    def _send(self, port, data):
        self._files += 1
        (self._folder / str(self._files)).write_bytes(data)
        return f'send-file {port} "{self._files}"'

    def _serial(self, span, rest):
        for port in PORTS:
            time = 0
            while time < span - 0.3:
                data = self._chance.randbytes(self._chance.randrange(1, 3000))
                self.serial[port] += data
                yield time, self._send(port, data)
                time += len(data) / BYTES_A_SECOND + self._chance.uniform(0.05, 0.1 + rest / 10)

    def _buttons(self, span):
        for time in (self._chance.uniform(0, 0.1) + n * span / 6 for n in range(5)):
            self.presses += 1
            for button in ("B1", "B2"):
                for delay, action in enumerate(["press", "release", "press"]):  # it bounces
                    yield time + delay / 1000, f"{action} {button}"
                yield time + 0.08, f"release {button}"

    def _host(self, span):
        spawn = SPAWN, struct.pack("<12sII", b"tiny", 0, 100)
        load = list(loader.load_requests(self._program, loader.BootMark.AS_BEFORE))
        ping = PING, self._chance.randbytes(self._chance.randrange(64))
        requests = [ping, *load, spawn, (loader.REMOVE, loader.name_request("tiny"))]
        assert (len(requests) + 1) * REQUEST_SECONDS < span
        start = self._chance.uniform(0, span - (len(requests) + 1) * REQUEST_SECONDS)
        for count, (kind, data) in enumerate(requests):
            number = (len(self.requests) - 3) % 2**32
            self.requests.append((number, kind, data))
            frame = link.Frame(link.REQUEST, kind, *divmod(number, 2**16), data)
            yield start + count * REQUEST_SECONDS, self._send("dbgu", link.encode(frame))
        for count in range(3):
            yield start + (len(requests) + count / 4) * REQUEST_SECONDS, "error dbgu framing"
