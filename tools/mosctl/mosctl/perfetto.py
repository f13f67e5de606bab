"""A timeline in the Trace Event format, which Perfetto and Chrome open."""

import json
from collections.abc import Iterator

from .clock import Json
from .timeline import Timeline

# The tasks' tracks have their numbers in the timeline.
_FIRST_TRACK = 1
_INTERRUPTS = 1 << 30
_LOST = _INTERRUPTS + 1


def _event(phase: str, track: int, name: str, time: float, **more: object) -> Json:
    return {
        "ph": phase, "pid": 1, "tid": track + _FIRST_TRACK, "name": name,
        "ts": round(time * 1e6, 3), **more,
    }


def _span(track: int, name: str, start: float, end: float) -> Json:
    length = round(end * 1e6, 3) - round(start * 1e6, 3)  # so that neighbours never overlap
    return _event("X", track, name, start, dur=round(length, 3))


def _events(timeline: Timeline) -> Iterator[Json]:
    for before, stretch in zip([None, *timeline.stretches], timeline.stretches):
        if before:
            what = f"{stretch.lost_before} events lost" if stretch.lost_before else "reset"
            yield _span(_LOST, what, before.end, stretch.start)
        for run in stretch.runs:
            yield _span(run.who, timeline.program_name(run.who), run.start, run.end)
        for handler in stretch.handlers:
            yield _span(_INTERRUPTS, f"interrupt {handler.who}", handler.start, handler.end)
        for mark in stretch.marks:
            yield _event("i", mark.who, mark.name, mark.time, s="t")


def render(timeline: Timeline) -> str:
    events = sorted(_events(timeline), key=lambda event: float(event["ts"]))
    own_tracks = {_INTERRUPTS: "interrupts", _LOST: "lost events"}
    names = [
        _event("M", track, "thread_name", 0,
               args={"name": own_tracks.get(track) or timeline.task_name(track)})
        for track in sorted({event["tid"] - _FIRST_TRACK for event in events})
    ]
    names.append(_event("M", 0, "process_name", 0, args={"name": "MOS"}))
    return json.dumps({"traceEvents": names + events, "otherData": {"lost": timeline.lost}}) + "\n"
