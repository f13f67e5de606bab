"""A simulated board that keeps its flash, driven by a script so that every run repeats exactly."""

import hmac
import shutil
import struct
import zlib
from dataclasses import dataclass

from mosctl import link, loader
from mosctl.loader import BootMark

SPAWN = 1
STORE_START = 128 * 1024
MAX_LISTED = 4

FIELDS = {
    "magic": (0, "4s"), "format": (4, "H"), "call_version": (6, "H"), "chip": (8, "I"),
    "size": (12, "I"), "name": (16, "12s"), "version": (28, "I"), "id": (32, "I"),
    "data_bytes": (36, "I"), "entry": (40, "I"), "data_offset": (44, "I"),
    "relocations_offset": (48, "I"), "zeroed_bytes": (52, "I"), "tick_hz": (56, "I"),
    "priority": (60, "B"), "on_fault": (61, "B"), "flags": (63, "B"),
}
TRAILER_BYTES = 36


def field(image, name):
    offset, kind = FIELDS[name]
    return struct.unpack_from("<" + kind, image, offset)[0]


def altered(image, key, word=None, **fields):
    """The image with other fields, or another (offset, value) word, and a trailer to match."""
    body = bytearray(image[:-TRAILER_BYTES])
    for name, value in fields.items():
        struct.pack_into("<" + FIELDS[name][1], body, FIELDS[name][0], value)
    if word:
        struct.pack_into("<I", body, *word)
    body += struct.pack("<I", zlib.crc32(body))
    return bytes(body) + hmac.digest(key, body, "sha256")


def grown(image, key, size):
    """The image with constants added, so that it has `size` bytes."""
    extra, place = size - len(image), field(image, "data_offset")
    moved = {name: field(image, name) + extra for name in ("data_offset", "relocations_offset")}
    ballast = bytes(i * 7 % 251 for i in range(extra))
    return altered(image[:place] + ballast + image[place:], key, size=size, **moved)


@dataclass(frozen=True)
class Step:
    """Requests or lines of a script, and what to make of the replies, as (result, data)."""

    actions: list
    read: object = lambda replies: None


def _verdict(replies):
    return loader.verdict_name(next((result for result, _ in replies if result), 0))


def ask(kind, data=b""):
    return Step([(kind, data)], lambda replies: replies[0][0])


def send(*requests):
    return Step(list(requests), _verdict)


def load(image, mark=BootMark.AS_BEFORE):
    return send(*loader.load_requests(image, mark))


def remove(name):
    return send((loader.REMOVE, loader.name_request(name)))


def spawn(name, argument=0):
    return ask(SPAWN, struct.pack("<12sII", name.encode(), 0, argument))


def room():
    return Step([(loader.ROOM, b"")], lambda replies: loader.read_room(replies[0][1]))


def programs():
    """A script cannot follow the replies' indices, so it asks for the first slots and old ones."""

    def read(replies):
        return list(dict(loader.read_listing(data) for no, data in replies if not no).values())

    indices = [*range(MAX_LISTED), *range(12, 12 + MAX_LISTED)]
    return Step([(loader.LIST, struct.pack("<I", index)) for index in indices], read)


def wait(text):
    return Step([f'+0 await "{text}"'])


def pause(seconds):
    return Step([f"+{seconds} release B1"])


def reset():
    return Step(["+0 nrst low", "+1ms nrst high", "+200ms release B1"])


def _script(steps, folder):
    lines = ["sam7sim-script 1", "200ms release B1"]
    for number, action in enumerate(action for step in steps for action in step.actions):
        if isinstance(action, str):
            lines.append(action)
            continue
        frame = link.Frame(link.REQUEST, action[0], 0, number, action[1])
        (folder / str(number)).write_bytes(link.encode(frame))
        lines += [f'+0 send-file dbgu "{number}"', r'+0 await "\xfe"']
    (folder / "script").write_text("\n".join([*lines, "+20ms stop\n"]))
    return folder / "script"


class Board:
    def __init__(self, simulate, kernel, folder):
        self.kernel = kernel
        self.flash = folder / "flash"
        self.text, self.report = "", {}
        self._simulate, self._folder = simulate, folder

    def run(self, *steps, cut=None, seconds=30):
        """Powers the board up, and returns the outcome of each step unless the power is cut."""
        scripts = self._folder / "script"
        scripts.mkdir()
        args = ["--flash", self.flash, *(["--power-cut", cut] if cut else [])]
        run = self._simulate(self.kernel, seconds, script=_script(steps, scripts), args=args)
        shutil.rmtree(scripts)
        events = link.Decoder().feed(run.console)
        self.text = "".join(event for event in events if isinstance(event, str))
        self.report = run.report
        assert run.report["stop"] == ("power-cut" if cut else "script"), self.text
        if cut:
            return None
        records = (event.record for event in events if isinstance(event, link.Frame))
        replies = ((*struct.unpack_from("<i", record), record[4:]) for record in records)
        return [
            step.read([next(replies) for action in step.actions if not isinstance(action, str)])
            for step in steps
        ]

    @property
    def page_writes(self):
        return self.report["flash"]["page_writes"]
