"""The arithmetic of the statistics groups. What the firmware did not send comes out as None."""

import struct
from collections.abc import Sequence

from . import records
from .clock import Clock, Json, percent
from .records import label
from .reports import Snapshot
from .symbols import Symbols


def jain_index(shares: Sequence[float]) -> float | None:
    """1 if all are equal, down to 1/n if one has everything."""
    squares = sum(share * share for share in shares)
    return round(sum(shares) ** 2 / (len(shares) * squares), 6) if squares else None


def _begun(behind: int, period: int) -> int:
    """How many of a series of moments, a period apart, have come, `behind` after the first."""
    return behind // period + 1 if period and behind >= 0 else 0


class Groups:
    def __init__(self, snapshot: Snapshot, clock: Clock, symbols: Symbols) -> None:
        self._snapshot = snapshot
        self._clock = clock
        self._symbols = symbols

    def task(self, task: records.Task) -> Json:
        get = self._snapshot.get
        life, wakers = get(records.Life, task.pid), get(records.Wakers, task.pid)
        realtime, fairness = get(records.Realtime, task.pid), get(records.Fairness, task.pid)
        lifetime = max(task.sampled_at - life.started_at, 0) if life and task.stack_end else 0
        return {
            "origin": life and label(records.ORIGINS, life.origin, "origin"),
            "lifetime_seconds": life and self._clock.seconds(lifetime),
            "switches": life and life.switches,
            "shared_heap_bytes": life and life.heap_bytes,
            "waits_for": life and self._waits_for(life),
            "realtime": realtime and self._realtime(realtime),
            "fairness": fairness and self._fairness(fairness),
            "wakers": self._wakers(wakers) if wakers else [],
        }

    def program(self, program: records.Program) -> Json:
        counts = self._snapshot.get(records.Throughput, program.index)
        return {
            "throughput": counts and {
                "started": counts.started,
                "ended": counts.ended,
                "started_per_second": self._clock.per_second(counts.started, counts.sampled_at),
                "ended_per_second": self._clock.per_second(counts.ended, counts.sampled_at),
                "mean_cpu_us": self._clock.microseconds(counts.cpu_cycles, counts.ended),
                "mean_lifetime_us": self._clock.microseconds(counts.life_cycles, counts.ended),
            }
        }

    def whole(self, tasks: list[Json]) -> Json:
        """`tasks` are the described ones."""
        get = self._snapshot.get
        overhead, order, batch = get(records.Overhead), get(records.Order), get(records.TraceBatch)
        return {
            "overhead": _overhead(overhead) if overhead else [],
            "fairness": order and _whole_fairness(order, tasks),
            "streams": [self._stream(stream) for stream in self._snapshot.all(records.Stream)],
            "trace": batch and {"lost": batch.lost},
        }

    def _awaited(self, kind: int, address: int) -> Json:
        return {
            "kind": label(records.AWAITED_KINDS, kind, "kind"),
            "name": self._symbols.object_at(address),
            "address": address,
        }

    def _waits_for(self, life: records.Life) -> Json | None:
        if not life.awaited_kind:
            return None
        awaited = self._awaited(life.awaited_kind, life.awaited_address)
        text = object_text(awaited)
        if life.awaited_pid:
            on_stream = awaited["kind"] in ("sender", "receiver")
            text += f" {'' if on_stream else 'of '}{life.awaited_pid}"
        return awaited | {"pid": life.awaited_pid or None, "text": text}

    def _wakers(self, record: records.Wakers) -> list[Json]:
        return [
            {"pid": pid or None, **self._awaited(kind, address)}
            for pid, kind, address in struct.iter_unpack("<3I", record.wakers)
            if kind
        ]

    def _realtime(self, record: records.Realtime) -> Json:
        """A release that is overdue is a miss already, or a starved task would have none."""
        def response(cycles: int) -> float | None:
            return self._clock.microseconds(cycles) if record.completed else None

        return {
            "period_ticks": record.period or None,
            "deadline_ticks": record.deadline,
            "releases": record.completed + _begun(record.behind, record.period),
            "completed": record.completed,
            "misses": record.misses + _begun(record.behind - record.deadline, record.period),
            "best_response_us": response(record.best_response),
            "mean_response_us": self._clock.microseconds(record.total_response, record.completed),
            "worst_response_us": response(record.worst_response),
            "jitter_us": response(record.worst_response - record.best_response),
        }

    def _fairness(self, record: records.Fairness) -> Json:
        wanted = record.cpu_cycles + record.waited_cycles
        return {
            "waited_seconds": self._clock.seconds(record.waited_cycles),
            "mean_wait_us": self._clock.microseconds(record.waited_cycles, record.waits),
            "longest_wait_us": self._clock.microseconds(record.longest_wait),
            "served_percent": percent(record.cpu_cycles, wanted) if wanted else None,
        }

    def _stream(self, stream: records.Stream) -> Json:
        clock = self._clock
        under_way = stream.sender_blocked + stream.queued_cycles + stream.delivery_cycles
        sampled_at = stream.sampled_at if stream.address else clock.uptime
        state = label(records.STREAM_STATES, stream.state, "state")
        return {
            "number": stream.number,
            "sender": stream.sender,
            "receiver": stream.receiver,
            "state": state if stream.address else "gone",
            "sent": stream.sent,
            "received": stream.received,
            "received_per_second": clock.per_second(stream.received, sampled_at),
            "sampled_at_seconds": clock.seconds(sampled_at),
            "queued": stream.queued,
            "peak_queued": stream.peak_queued,
            "depth": stream.depth,
            "mean_latency_us": clock.microseconds(under_way, stream.received),
            "sender_blocked_seconds": clock.seconds(stream.sender_blocked),
            "receiver_blocked_seconds": clock.seconds(stream.receiver_blocked),
        }


def object_text(awaited: Json) -> str:
    """Such as "mutex bus_lock"."""
    if awaited["kind"] in ("sender", "receiver"):
        return str(awaited["kind"])
    name = awaited["name"] or f"{awaited['address']:#x}"
    return name if awaited["kind"] == "object" else f"{awaited['kind']} {name}"


def _overhead(record: records.Overhead) -> list[Json]:
    """Moves the cost of reading the clock out of every span, and into "measuring"."""
    sums = dict(zip(records.ACTIVITIES, struct.iter_unpack("<2Q", record.activities)))
    total = sum(cycles for cycles, _ in sums.values())
    cycles, spans = sums.pop("calibration")
    span_cost = cycles / spans if spans else 0
    del sums["measuring"]
    net = {name: max(round(gross - n * span_cost), 0) for name, (gross, n) in sums.items()}
    net["measuring"] = total - sum(net.values())
    return [{"name": name, "cycles": n, "percent": percent(n, total)} for name, n in net.items()]


def _whole_fairness(order: records.Order, tasks: list[Json]) -> Json:
    """The ended tasks of a program count as one, however many the history happens to hold."""
    served: dict[object, list[float]] = {}
    for task in tasks:
        share = task["fairness"] and task["fairness"]["served_percent"]
        if share is not None and task["origin"] != "mos":
            who = (task["name"], task["entry"]) if task["state"] == "ended" else task["pid"]
            served.setdefault(who, []).append(share)
    pids = [pid for pid, in struct.iter_unpack("<I", order.pids)]
    return {
        "jain_index": jain_index([sum(shares) / len(shares) for shares in served.values()]),
        "order": [pids[n % len(pids)] for n in range(max(order.runs - len(pids), 0), order.runs)],
    }
