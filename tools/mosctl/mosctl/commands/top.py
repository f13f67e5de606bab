"""The live view."""

import time
from argparse import ArgumentParser, Namespace

from rich.console import Console, Group, RenderableType
from rich.live import Live
from rich.text import Text

from ..capture import Capture
from ..clock import Json
from ..currents import Currents
from ..live import View
from ..options import add_currents, add_elf, add_source, open_session
from ..output import conclude
from ..session import Session
from ..summary import summarise
from ..text import plain_lines
from . import Command

_REFRESH_SECONDS = 0.5
_OVERDUE_SECONDS = 3  # on top of two intervals
_LONGEST_PAUSE_SECONDS = 10  # in playing a capture
_CONSOLE_LINES = 4
_CONSOLE_CHARACTERS = 4096


class _Top:
    def __init__(self, session: Session, currents: Currents) -> None:
        self._session = session
        self._currents = currents
        self._console = Console()
        self._live = Live(console=self._console, screen=True, auto_refresh=False)
        self._latest: Json | None = None
        self._view: View | None = None
        self._text = ""
        self._interval = 0.0
        self._reported_at = self._drawn_at = time.monotonic()

    def run(self, seconds: float | None) -> None:
        """On a terminal each report replaces the last. Elsewhere they follow one another."""
        self._session.collector.on_report = self._hear_report
        if not self._console.is_terminal:
            self._session.listen_as_asked(seconds, until_reported=False)
            if not self._view:
                self._print()
            return
        self._session.on_text = self._hear_text
        self._session.on_bytes = lambda _: self._draw_if_due()
        with self._live:
            self._draw()
            self._session.listen_as_asked(seconds, until_reported=False)
        self._print()

    def _hear_text(self, text: str) -> None:
        self._text = (self._text + plain_lines(text))[-_CONSOLE_CHARACTERS:]

    def _hear_report(self) -> None:
        now, before = summarise(self._session, self._currents), self._latest
        if before and before["link"]["resets"] != now["link"]["resets"]:
            before = None
        if before and before["tasks"] == now["tasks"] or not now["tasks"]:
            return  # a partial report, without the tasks
        if before and now["system"]["clock_hz"] and before["system"]["clock_hz"]:
            self._interval = now["system"]["uptime_seconds"] - before["system"]["uptime_seconds"]
        self._latest, self._view = now, View(now, before)
        if not self._console.is_terminal:
            self._print()
            return
        if isinstance(self._session.source, Capture):
            self._keep_pace()
        self._reported_at = time.monotonic()
        self._draw()

    def _keep_pace(self) -> None:
        due = self._reported_at + min(self._interval, _LONGEST_PAUSE_SECONDS)
        while time.monotonic() < due and not self._session.source.stopping:
            time.sleep(0.05)

    def _print(self) -> None:
        if not self._view and self._session.collector.snapshot:
            # No whole report had tasks, so this is whatever did come through.
            self._view = View(summarise(self._session, self._currents), None)
        if self._view:
            self._console.print(self._view.render(self._console.width), Text())

    def _draw_if_due(self) -> None:
        if time.monotonic() - self._drawn_at >= _REFRESH_SECONDS:
            self._draw()

    def _draw(self) -> None:
        self._drawn_at = time.monotonic()
        silence = self._drawn_at - self._reported_at
        overdue = silence > 2 * self._interval + _OVERDUE_SECONDS
        notices = self._session.notices() if self._view or overdue else []
        if self._view and overdue:
            notices.append(f"no report for {silence:.0f} s")
        parts: list[RenderableType] = [Text(notice, style="yellow") for notice in notices]
        parts.append(
            self._view.render(self._console.width) if self._view else "Waiting for a report."
        )
        lines = self._text.splitlines()[-_CONSOLE_LINES:]
        parts += [Text(), *(Text(f"| {line}", no_wrap=True) for line in lines)]
        self._live.update(Group(*parts, Text("Ctrl-C quits.", style="dim")), refresh=True)


def _add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, "until Ctrl-C", on_image="the same")
    add_elf(parser)
    add_currents(parser)


def _top(args: Namespace) -> int:
    session = open_session(args, simulated_seconds=0)
    _Top(session, Currents.read(args.currents)).run(args.seconds)
    conclude(session)
    return 0 if session.collector.snapshot else 1


COMMANDS = [Command("top", "show the tasks and their load, live", _add_arguments, _top)]
