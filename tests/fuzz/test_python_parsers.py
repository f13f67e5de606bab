"""mosctl's parsers under seeded mutation. Only its own Failure may come out of them."""

import csv
import io
import json
import struct
import zlib

import pytest
from rich.console import Console

import seeds
from harness import ROOT
from mosctl import capture, link, loader, perfetto, picture, sheets, tables
from mosctl.channel import Channel
from mosctl.currents import Currents
from mosctl.errors import Failure
from mosctl.graphs import Graph
from mosctl.live import View
from mosctl.session import Session
from mosctl.sources import Source
from mosctl.summary import summarise
from mosctl.symbols import Symbols
from mosctl.timeline import Timeline
from mutation import campaign, edited, in_pieces, number, with_fields_changed

MARKS = (b"\xfd", b"\xfe", b"\x80" * 1400, b"\xf0\x9f", "é".encode(), b"\n", b"\xff")


def cases(quick, long):
    return pytest.mark.parametrize("cases", [quick, pytest.param(long, marks=pytest.mark.long)])


def is_plain(text):
    return not any(c < " " and c != "\n" or "\x7f" <= c <= "\x9f" for c in text)


class Line(Source):
    """Says what it was given, and then answers each request with what `answer` makes of it."""

    reply_seconds = 0

    def __init__(self, data=b"", answer=None):
        super().__init__()
        self._data, self._answer = data, answer

    def read(self):
        yield self._data
        while self._answer:
            yield self._data

    def write(self, data):
        self._data = self._answer(*link.Decoder().feed(data))


def random_frame(rng):
    size = rng.choice((0, 1, 2, 3, 40)) if rng.random() < 0.98 else link.MAX_RECORD_BYTES
    return link.Frame(*struct.unpack("<B3H", rng.randbytes(7)), rng.randbytes(size))


def decoded(pieces):
    decoder = link.Decoder()
    events = [event for piece in pieces for event in decoder.feed(piece)]
    text = "".join(event for event in events if isinstance(event, str))
    return [event for event in events if isinstance(event, link.Frame)], text, decoder.counts


@cases(2000, 150_000)
def test_frames(cases):
    """Damage invents no frame and spares the next, however the bytes are grouped."""

    def run_case(rng):
        hit, spared = [random_frame(rng) for _ in range(3)], random_frame(rng)
        line = edited(rng, b"text".join(map(link.encode, hit)), MARKS)
        line += link.encode(spared) + "25 °C".encode()
        frames, text, counts = whole = decoded([line])
        assert frames[-1] == spared and set(frames[:-1]) <= set(hit) and text.endswith("25 °C")
        assert decoded(in_pieces(rng, line)) == whole
        return "damaged" if counts.bad_frames else "whole"

    assert set(campaign(cases, run_case)) == {"damaged", "whole"}


def odd_report(rng, uptime, odds):
    """The frames of a report with odd figures, and now and then one too few or too many."""
    frames = []
    for kind, record in seeds.report(uptime):
        if rng.random() < odds:
            record = with_fields_changed(rng, record)
        if rng.random() < odds / 10:
            record = edited(rng, record)
        index = rng.getrandbits(16) if rng.random() < odds / 10 else 0
        for _ in range(rng.choice((0, 2)) if rng.random() < odds / 3 else 1):
            frames.append(link.Frame(kind, index, uptime % 65536, len(frames), record))
    if frames and rng.random() < 0.2:
        del frames[rng.choice((0, -1, rng.randrange(len(frames))))]
    return frames


def hear_odd_reports(rng, currents):
    session, summaries = Session(Line()), []
    timeline = Timeline(session.collector, session.symbols)
    session.collector.on_report = lambda: summaries.append(summarise(session, currents))
    odds = rng.choice((0.1, 0.4, 1))
    for second in rng.choice(([1], [1, 2], [2, 1], [1, 2, 1])):
        for frame in odd_report(rng, second * 48_000_000, odds):
            session.collector.add(frame)
    timeline.finish()
    return [*summaries, summarise(session, currents)], timeline


@cases(1000, 25_000)
def test_records_as_data(cases):
    currents = Currents.read()

    def run_case(rng):
        summaries, timeline = hear_odd_reports(rng, currents)
        summary, graph = summaries[-1], Graph()
        json.dumps(summary, allow_nan=False)
        rows = summary[rng.choice(("tasks", "programs", "streams", "devices", "faults"))]
        assert len(list(csv.DictReader(io.StringIO(sheets.render(rows))))) == len(rows)
        for each in summaries:
            graph.add(each)
        assert is_plain((graph.processes() + graph.programs()).replace("\t", ""))
        events = json.loads(perfetto.render(timeline))["traceEvents"]
        assert all(event.get("dur", 0) >= 0 for event in events)
        return "whole" if len(summaries) > 1 else "partial"

    assert set(campaign(cases, run_case)) == {"whole", "partial"}


@cases(40, 1200)
def test_records_as_tables(cases):
    currents = Currents.read()

    def run_case(rng):
        *earlier, summary = hear_odd_reports(rng, currents)[0]
        console = Console(file=io.StringIO(), width=rng.choice((20, 80, 120)))
        console.print(View(summary, earlier[0] if earlier else None).render(console.width))
        assert is_plain(console.file.getvalue()) and is_plain(tables.render(summary))

    assert "refused" not in campaign(cases, run_case)


@cases(4, 250)
@pytest.mark.filterwarnings("error::UserWarning")
def test_records_as_pictures(cases):
    currents = Currents.read()

    def run_case(rng):
        timeline = hear_odd_reports(rng, currents)[1]
        for stretch in timeline.stretches[-1:]:
            panel = picture.Panel("", timeline, stretch.start, stretch.end)
            if panel.end > panel.start and panel.rows():
                assert b"<svg" in picture.render([panel], "svg")
                return "drawn"

    assert campaign(cases, run_case)["drawn"]


@cases(1000, 50_000)
def test_captures(cases, tmp_path):
    """The reader takes off the first and last lines and nothing else, even if it then fails."""
    path = tmp_path / "capture"
    words = (capture.HEADER, capture.TRAILER, b"\r", b"\xef\xbb\xbf", b"2", b"9" * 20, b" " * 300)

    def run_case(rng):
        body = edited(rng, b"text\xfd\x80\xfe", words) + bytes(rng.choice((0, 0, 0, 200, 65_490)))
        path.unlink(missing_ok=True)
        recorder = capture.Recorder(path, replace=False)
        for piece in in_pieces(rng, body + b"."):
            recorder.write(piece)
        recorder.close()
        assert b"".join(capture.Capture(path).read()) == body + b"."

        damaged, got = edited(rng, path.read_bytes(), words), []
        path.write_bytes(damaged)
        try:
            got.extend(capture.Capture(path).read())
        finally:
            assert b"".join(got) in damaged
        assert len(damaged) - sum(map(len, got)) < 1000
        return "read"

    assert set(campaign(cases, run_case)) == {"read", "refused"}


@cases(400, 6000)
def test_elf_symbols(cases, tmp_path):
    path, small_elf = tmp_path / "image.elf", seeds.small_elf()
    table, count = struct.unpack_from("<I12xH", small_elf, 32)
    headers = [range(table + 40 * n, table + 40 * n + 40) for n in range(count)]
    places = [struct.unpack_from("<2I", small_elf, header[16]) for header in headers]
    spans = [range(52), *headers, *(range(at, at + size) for at, size in places if size)]

    def run_case(rng):
        image = with_fields_changed(rng, small_elf, rng.choice(spans))
        path.write_bytes(edited(rng, image) if rng.random() < 0.05 else image)
        symbols = Symbols(path)
        names = symbols.function_at(0x100004), symbols.object_at(0x200000)
        line = symbols.line_at(0x100004)
        assert is_plain(f"{names}{line}") and not (line and symbols.notices)
        assert "memory" not in "".join(symbols.notices)
        return "line" if line else "no line"

    assert set(campaign(cases, run_case)) == {"line", "no line", "refused"}


@cases(3000, 1_000_000)
def test_program_images(cases):
    """What passes is whole, and the requests that load it hold exactly its bytes."""

    def run_case(rng):
        code = rng.choice((8, 140, 144, 600))
        body = with_fields_changed(rng, seeds.program_body(code + 116, code), range(64))
        sealed = body + struct.pack("<I32x", zlib.crc32(body))
        image = edited(rng, sealed) if rng.random() < 0.3 else sealed
        name, _ = loader.identify(image)
        assert is_plain(name) and "\n" not in name and image[:-32] == sealed[:-32]
        *pages, _ = loader.load_requests(image, loader.BootMark.MARK)
        assert b"".join(data[4:] for _, data in pages) == image
        return "passed"

    assert set(campaign(cases, run_case)) == {"passed", "refused"}


@cases(1000, 100_000)
def test_the_loaders_replies(cases):
    def run_case(rng):
        ends = rng.random() < 0.995

        def answer(request):
            is_last = ends and request.index == loader.LIST and rng.random() < 0.4
            record = struct.pack("<i", 17 * is_last) + b"".join(number(rng) for _ in range(10))
            if ends and rng.random() < 0.2:
                record = edited(rng, with_fields_changed(rng, record))
            reply = link.Frame(link.REPLY, request.index, request.report, request.sequence, record)
            return link.encode(reply)

        session = Session(Line(answer=answer))
        target = loader.Loader(Channel(session, session.source.read()))
        assert all(is_plain(program.name) for program in target.programs())
        target.room()
        return "listed"

    assert set(campaign(cases, run_case)) == {"listed", "refused"}


@cases(1000, 40_000)
def test_currents(cases, tmp_path):
    """A table that passes has only figures that stand in the file, in any encoding."""
    path = tmp_path / "currents.ini"
    own = (ROOT / "tools/mosctl/mosctl/currents.ini").read_bytes()
    words = (
        b"\n", b"\r", b"\n  ", b"=", b":", b"#", b"[", b"\n[DEFAULT]\n", b"\n[chip]\n", b"nan",
        b"-", b"1e999", b",", b"%(x)s", b"\0", b"\xb5", b" " * 9000, b"\x1b",
    )

    def run_case(rng):
        text = edited(rng, own, words)
        path.write_bytes(text)
        table = Currents.read(path)
        assert is_plain(table.name) and "\n" not in table.name
        assert all(0 <= figure < 1e9 for figure in (table.volts, *table.devices.values()))
        try:
            path.write_text(text.decode(errors="replace"), rng.choice(("utf-16", "utf-8-sig")))
            assert Currents.read(path) == table
        except Failure as failure:
            raise AssertionError("only the encoding differs") from failure
        return "read"

    assert set(campaign(cases, run_case)) == {"read", "refused"}
