"""Listens to a source, keeps what it says and explains what went wrong."""

import signal
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from . import link
from .errors import Failure
from .reports import Collector
from .sources import Source
from .symbols import Symbols

_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP")
_PATIENCE_SECONDS = 10  # for the first report
_ENOUGH_TO_JUDGE = 16  # bytes
_LEGIBLE_SHARE = 0.8  # of random bytes, fewer than half pass for text


@contextmanager
def _on_interrupt(action: Callable[[], None]) -> Iterator[None]:
    """Ctrl-C ends the listening instead of the program, so that nothing received is lost."""
    numbers = [getattr(signal, name) for name in _STOP_SIGNALS if hasattr(signal, name)]
    previous = {number: signal.signal(number, lambda *_: action()) for number in numbers}
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


class Session:
    """Set the hooks, call listen(), then read the collector, the failure and the notices."""

    def __init__(self, source: Source, symbols: Symbols | None = None) -> None:
        self.source = source
        self.symbols = symbols or Symbols()
        self.decoder = link.Decoder()
        self.collector = Collector()
        self.failure: Failure | None = None
        self.on_bytes: Callable[[bytes], object] = lambda data: None
        self.on_text: Callable[[str], object] = lambda text: None
        self.on_reply: Callable[[link.Frame], object] = lambda frame: None

    def listen(self, seconds: float = 0, until_reported: bool = False) -> None:
        """Reads until the source ends or fails, Ctrl-C, or `seconds` of real time if not 0."""
        deadline = time.monotonic() + seconds
        try:
            with _on_interrupt(self.source.stop), closing(self.source.read()) as pieces:
                for data in pieces:
                    self.take(data)
                    reported = self.collector.seen_everything or self.decoder.newer_version
                    if until_reported and reported or seconds and time.monotonic() >= deadline:
                        self.source.stop()
        except Failure as failure:
            self.failure = failure

    def listen_as_asked(self, seconds: float | None, until_reported: bool = True) -> None:
        """Only a port needs `seconds`: a simulator has been told them, and a capture ends."""
        if not self.source.endless:
            self.listen()
        elif seconds is None and until_reported:
            self.listen(_PATIENCE_SECONDS, until_reported=True)
        else:
            self.listen(seconds or 0)

    def take(self, data: bytes) -> None:
        self.on_bytes(data)
        for event in self.decoder.feed(data):
            if isinstance(event, str):
                self.on_text(event)
            elif event.kind == link.REPLY:
                self.on_reply(event)
            elif event.kind != link.REQUEST:
                self.collector.add(event)

    def _version_notice(self) -> str:
        return (
            f"the firmware speaks version {self.decoder.newer_version} of the statistics link"
            f" and this mosctl only version {link.VERSION}: use the mosctl of its release"
        )

    def why_no_reply(self) -> str:
        if self.decoder.newer_version:
            return self._version_notice()
        if not self.decoder.counts.frames and self._hears_noise():
            return self.source.noise_advice
        reason = "the firmware needs CONFIG_HOST_REQUESTS, which is off by default"
        if not self.decoder.counts.bytes and self.source.silence_advice:
            reason += f"; if it has that, {self.source.silence_advice}"
        return reason

    def notices(self) -> list[str]:
        """What the reader of the statistics should know about how they arrived."""
        notices = []
        if self.decoder.newer_version:
            notices.append(self._version_notice())
        if self.collector.snapshot:
            notices += self._blemishes()
        elif not notices and (self.decoder.counts.bytes or not self.failure):
            notices.append(self._why_nothing())
        return notices + self.symbols.notices

    def _blemishes(self) -> Iterator[str]:
        collector, bad_frames = self.collector, self.decoder.counts.bad_frames
        if collector.resets:
            when = "before" if collector.predates_reset else "after"
            yield (
                f"the target was reset {_count(collector.resets, 'time')};"
                f" the figures are from {when} the last reset"
            )
        if bad_frames or collector.damaged_reports:
            yield (
                f"the line lost data: discarded {_count(bad_frames, 'damaged frame')}"
                f" and {_count(collector.damaged_reports, 'incomplete report')}"
            )
        if collector.unknown_records:
            yield f"skipped {_count(collector.unknown_records, 'record')} unknown to this mosctl"
        if not collector.reports:
            yield "no report arrived whole, so some records may be missing"
        elif self.source.may_be_cut_off and self.decoder.inside_frame:
            yield "the data is cut off inside a frame; the figures are from the last whole report"

    def _hears_noise(self) -> bool:
        counts = self.decoder.counts
        if counts.bytes < _ENOUGH_TO_JUDGE or counts.text_bytes >= counts.bytes * _LEGIBLE_SHARE:
            return False
        return not self.decoder.inside_frame or bool(counts.bad_frames) or (
            counts.bytes > link.MAX_DIGITS
        )

    def _why_nothing(self) -> str:
        counts = self.decoder.counts
        if self._hears_noise():
            return f"no statistics: what arrived is mostly noise; {self.source.noise_advice}"
        if self.decoder.inside_frame or counts.frames:
            return "no statistics: the data is cut off before the end of the first record"
        if not counts.bytes and self.source.silence_advice:
            return f"no statistics: nothing arrived; {self.source.silence_advice}"
        return (
            "the firmware sent no statistics;"
            " for that it needs CONFIG_STATS, and CONFIG_MONITOR or a call of mos_stats_report()"
        )
