"""Each group, on firmware whose figures are known: tests/stats/known."""

import csv
import json
import re

import pytest
from host_side import GROUPS, mosctl, statistics
from pytest import approx

pytestmark = pytest.mark.xdist_group("groups")

OPTIONS = {
    **GROUPS, "TRACE_INTERRUPTS": False, "WORK": True, "SOURCE_TASKS": True, "SLICE_TICKS": 100,
}
SETUPS = {"protected": {}, "direct": {"CALLS_DIRECT": True, "STREAM_LENDING": False}}


@pytest.fixture(
    scope="module", params=["protected", pytest.param("direct", marks=pytest.mark.long)]
)
def line(request, build, simulate):
    """The arguments that name the run's console and its image."""
    image = build(None, {**OPTIONS, **SETUPS[request.param]}, app="tests/stats/known")
    return simulate(image, seconds=1.6).folder / "console", "--elf", image.elf


@pytest.fixture(scope="module")
def found(line):
    return statistics(*line)


@pytest.fixture(scope="module")
def tasks(found):
    return {task["name"]: task for task in found["tasks"]}


def test_tasks_have_an_origin_a_lifetime_and_switches(tasks):
    origins = {name: tasks[name]["origin"] for name in ("root", "pulse", "outside", "work")}
    assert origins == {"root": "root", "pulse": "ordinary", "outside": "source", "work": "mos"}
    assert tasks["pulse"]["state"] == "ended"
    assert tasks["pulse"]["lifetime_seconds"] == approx(0.2, abs=0.003)
    assert (tasks["pulse"]["switches"], tasks["brief"]["switches"]) == (12, 1)
    assert (tasks["holder"]["shared_heap_bytes"], tasks["feed"]["shared_heap_bytes"]) == (208, 0)


def test_what_each_waits_for(tasks):
    assert tasks["holder"]["waits_for"]["text"] == "semaphore never_given"
    assert tasks["stuck"]["waits_for"]["text"] == f"mutex bus_lock of {tasks['holder']['pid']}"
    assert tasks["sink"]["waits_for"]["kind"] == "sender"
    assert tasks["feed"]["waits_for"] is None


def test_releases_misses_response_and_jitter(tasks):
    pulse = tasks["pulse"]["realtime"]
    assert (pulse["completed"], pulse["misses"]) == (10, 2)
    assert pulse["best_response_us"] == approx(1050, abs=50)
    assert pulse["mean_response_us"] == approx(1650, abs=50)
    assert pulse["jitter_us"] == approx(3000, abs=70)
    assert tasks["feed"]["realtime"] is None


def test_a_task_that_never_finishes_misses_its_deadlines(tasks):
    stuck = tasks["stuck"]["realtime"]
    assert stuck["completed"] == 0 and stuck["misses"] == stuck["releases"] - 1 >= 5


def test_waiting_while_ready_and_the_order_of_runs(found):
    briefs = [task for task in found["tasks"] if task["name"] == "brief"]
    waits = [task["fairness"]["longest_wait_us"] for task in briefs]
    assert waits == approx([400, 5400, 10400], abs=600)
    assert briefs[1]["fairness"]["served_percent"] == approx(49, abs=3)
    order = " ".join(map(str, found["fairness"]["order"]))
    assert " ".join(str(task["pid"]) for task in briefs) in order
    assert 0.3 < found["fairness"]["jain_index"] < 1


def test_a_stream(found, tasks):
    stream, = found["streams"]
    assert (stream["sender"], stream["receiver"]) == (tasks["feed"]["pid"], tasks["sink"]["pid"])
    assert (stream["sent"], stream["received"], stream["peak_queued"]) == (6, 6, 4)
    assert stream["sender_blocked_seconds"] == approx(0.020, abs=0.001)
    # Sent at 200, 200, 200, 200, 200 and 210 ms; received at 210, 220 and so on.
    assert stream["mean_latency_us"] == approx(200_000 / 6, rel=0.02)
    assert stream["receiver_blocked_seconds"] > 0.23


def test_throughput(found):
    brief = next(p["throughput"] for p in found["programs"] if p["name"] == "brief")
    assert (brief["started"], brief["ended"]) == (3, 3)
    assert brief["ended_per_second"] == approx(4.5, rel=0.3)
    assert brief["mean_cpu_us"] == approx(5200, abs=150)  # with the kernel's work at its end
    assert brief["mean_lifetime_us"] == approx(10500, abs=500)


def test_the_activities_add_up_to_all_the_time(found):
    shares = {row["name"]: row["percent"] for row in found["overhead"]}
    assert sum(shares.values()) == approx(100, abs=0.01) and min(shares.values()) > 0
    assert shares["idle"] > 75


def test_energy_is_an_estimate_from_a_table_that_can_be_replaced(line, found, tmp_path):
    assert 12 < found["energy_estimate"]["mean_milliamps"] < 20
    assert found["power"]["active_devices"] == 1
    table = tmp_path / "mine.ini"
    text = (
        "\ufeff[table]\r\nversion=1\nvolts=2 # at the pin\n[chip]\nfixed_ma=1\n"
        "always_ua_per_mhz=0\nrunning_ua_per_mhz=0\n[devices]\nconsole=1000\n"
    )
    table.write_text(text)
    mine = statistics(*line, "--currents", table)["energy_estimate"]
    assert mine["table"] == "mine.ini" and mine["mean_milliamps"] == approx(49, rel=0.03)
    assert "an estimate" in mosctl("stats", *line)[1]
    for old, new in (("ion=1", "ion=2"), ("ma=1", "ma=nan"), ("[chip]", ""), ("ces]", "]")):
        table.write_text(text.replace(old, new))
        status, message = mosctl("stats", *line, "--currents", table)
        assert status == 1 and "not a table of currents" in message


def test_csv_holds_the_figures_of_the_json(line, tasks):
    text = mosctl("stats", *line, "--format", "csv")[1]
    rows = {row["name"]: row for row in csv.DictReader(text.splitlines())}
    assert int(rows["pulse"]["realtime.misses"]) == 2 and rows["feed"]["realtime.misses"] == ""
    assert float(rows["root"]["cpu_percent"]) == tasks["root"]["cpu_percent"]


def test_the_trace_agrees_with_the_counters(line, tasks, tmp_path):
    files = ["-o", tmp_path / "trace.json", "--picture", tmp_path / "trace.png"]
    assert mosctl("trace", *line, *files)[0] == 0
    events = json.loads((tmp_path / "trace.json").read_text())["traceEvents"]
    runs = [event["dur"] for event in events if event["name"] == "pulse"]
    assert len(runs) == 12 and sum(runs) / 1e6 == approx(tasks["pulse"]["cpu_seconds"], abs=2e-4)
    marks = [event["name"] for event in events if event["ph"] == "i"]
    assert [marks.count(name) for name in ("sent", "received", "missed deadline")] == [6, 6, 2]
    assert (tmp_path / "trace.png").read_bytes().startswith(b"\x89PNG")


def test_the_graphs_have_every_kind_of_node_and_edge(line, tasks, tmp_path):
    dot = mosctl("graph", *line)[1]
    name_of = {str(task["pid"]): name for name, task in tasks.items()}
    edges = {
        (name_of.get(start), name_of.get(end), kind)
        for start, end, kind in re.findall(r"task(\d+) -> task(\d+) .*class=(\w+)", dot)
    }
    assert edges >= {
        ("root", "pulse", "spawn"), ("feed", "sink", "communication"),
        ("pulse", "holder", "synchronisation"), ("holder", "stuck", "synchronisation"),
    }
    assert len(set(re.findall(r"task\d+ \[.*shape=(\w+)", dot))) == 4
    assert mosctl("graph", *line, "--of", "programs", "-o", tmp_path / "g.svg")[0] == 0
    assert (tmp_path / "g.svg").read_text().count(">brief<") == 1


def test_full_rings_long_waits_and_misuse(build, simulate):
    """The firmware prints a line for each of its own checks that fails."""
    image = build(None, OPTIONS, app="tests/stats/edges")
    assert simulate(image, seconds=2, until="done\n").text == "done\n"
