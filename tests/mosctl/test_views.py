"""top, graph, trace and CSV, on a miniature target."""

import csv
import json
import re
import subprocess

import pytest
from wire import batch, mosctl, program, report, report_frames, task

SECOND = 48_000_000
NAMES = [b'"];x->y[\\N', b"=1+1", b"[red]$\\x$", b"\x1b[2J<b>&lt;"]


@pytest.fixture
def capture(tmp_path):
    def write(*reports):
        (tmp_path / "line").write_bytes(b"".join(reports))
        return tmp_path / "line"

    return write


def test_top_shows_the_load_of_the_last_interval_and_starts_afresh_after_a_reset(capture):
    def at(seconds, busy):
        record = task(1001, cycles=int(busy * SECOND), sampled_at=seconds * SECOND)
        return report(seconds * SECOND, [record])

    result = mosctl("top", capture(at(1, 0.1), at(2, 0.85), at(1, 0.2)))
    assert re.findall(r"1001 +blink +ready +\S+ +(\S+)", result.stdout) == ["10.0", "75.0", "20.0"]
    assert result.returncode == 0 and "was reset" in result.stderr


@pytest.mark.parametrize("frames", [slice(0, -1), slice(1, None)], ids=["no-end", "no-start"])
def test_top_shows_what_there_is_of_a_report(capture, frames):
    result = mosctl("top", capture(*report_frames(SECOND, [task(1001)])[frames]))
    assert re.search(r"1001 +blink +ready +\S+ +25.0", result.stdout)
    assert result.returncode == 0 and "no report arrived whole" in result.stderr


@pytest.mark.parametrize("uptime, pid", [(SECOND, 1001), (3 * SECOND, 1001 + 2**16)],
                         ids=["reset", "wrap"])
def test_tasks_that_share_a_pid_in_the_trace_keep_their_own_names(capture, tmp_path, uptime, pid):
    line = capture(
        report(2 * SECOND, [task(1001, b"early"), batch(0, 0, (10, 1001), (500, 0))]),
        report(uptime, [task(pid, b"late"), batch(2, 0, (600, 1001), (900, 0))]),
    )
    mosctl("trace", line, "-o", tmp_path / "t.json")
    events = json.loads((tmp_path / "t.json").read_text())["traceEvents"]
    tracks = {e["tid"]: e["args"]["name"] for e in events if e["name"] == "thread_name"}
    runs = [tracks[event["tid"]] for event in events if event["name"] in ("early", "late")]
    assert runs == ["early 1001", f"late {pid}"]


def test_names_stay_plain_text(capture, tmp_path):
    records = [task(1001 + n, name) for n, name in enumerate(NAMES)]
    switches = [(1000 * n, 1001 + n) for n in range(len(NAMES) + 1)]
    line = capture(report(records=[*records, batch(0, 0, *switches)]))
    shown = [name.decode().replace("\x1b", "\\x1b") for name in NAMES]

    assert all(name in mosctl("top", line).stdout for name in shown)
    rows = csv.DictReader(mosctl("stats", line, "--format", "csv").stdout.splitlines())
    assert [row["name"] for row in rows] == [shown[0], "'=1+1", *shown[2:]]
    drawn = json.loads(subprocess.check_output(
        ["dot", "-Tjson"], input=mosctl("graph", line).stdout, text=True
    ))
    nodes = [node for node in drawn["objects"] if node["name"].startswith("task")]
    assert [next(op["text"] for op in n["_ldraw_"] if op["op"] == "T") for n in nodes] == shown
    assert mosctl("trace", line, "--picture", tmp_path / "p.svg").returncode == 0
    assert "<b>" not in re.sub("<!--.*?-->", "", (tmp_path / "p.svg").read_text())


def test_the_trace_spans_a_wrap_and_shows_its_gaps(capture, tmp_path):
    wrap = 2**32
    first = batch(0, 7, (wrap - SECOND, 1001), (wrap + SECOND, 0))
    second = batch(9, 7, (wrap + 3 * SECOND, 1001), (wrap + 4 * SECOND, 0))
    line = capture(report(wrap + 2 * SECOND, [program(), first]), report(2 * wrap, [second]))
    result = mosctl("trace", line, "-o", tmp_path / "t.json")
    events = json.loads((tmp_path / "t.json").read_text())["traceEvents"]
    spans = [(event["name"], round(event["dur"] / 1e6, 3)) for event in events if "dur" in event]
    assert spans == [("blink", 2), ("7 events lost", 2), ("blink", 1)]
    assert "lost: 7;" in result.stdout


def test_time_in_the_trace_never_runs_backwards(capture, tmp_path):
    batches = batch(0, 0, (5000, 1001), (9000, 0)), batch(7, 0, (100, 1001), (9900, 0))
    mosctl("trace", capture(report(records=batches)), "-o", tmp_path / "t.json")
    events = json.loads((tmp_path / "t.json").read_text())["traceEvents"]
    assert min(event["dur"] for event in events if "dur" in event) == 0


@pytest.mark.parametrize("command, message", [
    ("trace {line}", "say what to write"),
    ("trace {line} -o {line}", "is the source itself"),
    ("trace {line} -o {line}.json", "needs CONFIG_TRACE"),
    ("trace {line} --picture {line}.gif", "ends in .png or .svg"),
    ("graph {line} -o {line}/x/y.svg", "no such folder"),
    ("trace {line} -o {line}.json --start 1", "are for --picture"),
    ("stats {line} --table streams", "is for --format csv"),
    ("run {line} -o {line}", "is the source itself"),
    ("top {line}x", "no such file or serial port"),
])
def test_slips_get_a_message(capture, command, message):
    line = capture(report())
    result = mosctl(*command.format(line=line).split())
    assert result.returncode and message in result.stderr and line.read_bytes() == report()


def test_a_cut_off_capture_still_gives_its_trace_and_graph(capture, tmp_path):
    whole = report(records=[task(1001), batch(0, 0, (0, 1001), (500, 0))])
    line = capture(b"#mos-capture 1\n", whole[:-10])
    for words in (["trace", "-o", tmp_path / "t.json"], ["graph", "-o", tmp_path / "g.dot"]):
        result = mosctl(words[0], line, *words[1:])
        assert result.returncode == 1 and "cut off" in result.stderr
        assert "blink" in words[2].read_text()
