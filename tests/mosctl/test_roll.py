"""What `make compare` keeps of periodic tasks that the firmware has forgotten."""

import struct
from pathlib import Path

import pytest
from mosctl.capture import Capture
from mosctl.compare import metrics
from mosctl.compare.roll import Roll
from mosctl.compare.trial import Trial
from mosctl.session import Session
from mosctl.summary import summarise
from wire import program, report, task

REALTIME, THROUGHPUT = 10, 15
READY, ENDED = 1, 6


def periodic(pid, misses, state=READY):
    record = struct.pack("<3Ii4IQ", pid, 10, 10, -1, 20, misses, 1, 2, 30)
    return [task(pid, state=state), (REALTIME, record)]


def started(count):
    return [program(), (THROUGHPUT, struct.pack("<2I3Q", count, 0, 0, 0, 1))]


@pytest.mark.parametrize("reports, misses, unseen", [
    ([(1, periodic(1001, 5, ENDED)), (2, periodic(1002, 2))], 7, 0),
    ([(1, periodic(1001, 5)), (2, periodic(1001, 6))], 6, 0),
    ([(1, periodic(1001, 5)), (2, periodic(1002, 2))], 7, 1),
    ([(1, periodic(1009, 2) + started(4))], 2, 3),
    ([(9, periodic(1001, 5)), (1, periodic(1002, 2))], 2, 0),
], ids=["ended", "live", "vanished", "never-seen", "reset"])
def test_misses_outlast_the_history_or_get_a_remark(reports, misses, unseen):
    session, roll = Session(Capture(Path("unread"))), Roll()
    for uptime, records in reports:
        session.take(report(uptime, records, listed=0xFFFC))
        roll.add(summarise(session))
    assert metrics.csv_rows([Trial("", b"", tasks=roll.tasks)])[0]["misses"] == misses
    remark = f"blink may have missed more deadlines: {unseen} of"
    assert [text[: len(remark)] for text in roll.caveats()] == [remark] * bool(unseen)
