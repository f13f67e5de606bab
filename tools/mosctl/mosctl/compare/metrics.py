"""The figures that are set side by side."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..clock import Json
from ..text import plain
from .trial import Trial

Figure = float | None


@dataclass(frozen=True)
class Metric:
    key: str  # the column of the CSV
    title: str
    unit: str
    decimals: int
    read: Callable[[Trial], Figure]
    best: Callable[[Iterable[float]], float] | None = min

    def value(self, trial: Trial) -> Figure:
        value = self.read(trial)
        return None if value is None else round(value, self.decimals or None)

    def text(self, trial: Trial) -> str:
        value = self.value(trial)
        return "-" if value is None else f"{value:,.{self.decimals}f}"


def _at(*path: str) -> Callable[[Trial], Figure]:
    def read(trial: Trial) -> Figure:
        part = trial.summary.get(path[0])
        return part[path[1]] if part else None

    return read


def _share(*activities: str) -> Callable[[Trial], Figure]:
    def read(trial: Trial) -> Figure:
        rows = trial.summary.get("overhead")
        return sum(row["percent"] for row in rows if row["name"] in activities) if rows else None

    return read


def _over_tasks(
    combine: Callable[[list[float]], float], group: str, key: str
) -> Callable[[Trial], Figure]:
    def read(trial: Trial) -> Figure:
        tasks = [task for task in trial.tasks if task["origin"] != "mos"]
        values = [t[group][key] for t in tasks if t[group] and t[group][key] is not None]
        return combine(values) if values else None

    return read


def _own_tasks_share(trial: Trial) -> Figure:
    shares = [t["cpu_percent"] for t in trial.summary.get("tasks", []) if t["origin"] == "mos"]
    return sum(shares) if shares else None


def _messages_per_second(trial: Trial) -> Figure:
    streams = trial.summary.get("streams")
    return sum(stream["received_per_second"] or 0 for stream in streams) if streams else None


def _mean_latency(trial: Trial) -> Figure:
    streams = [s for s in trial.summary.get("streams", []) if s["mean_latency_us"] is not None]
    received = sum(stream["received"] for stream in streams)
    total = sum(stream["mean_latency_us"] * stream["received"] for stream in streams)
    return total / received if received else None


def _tasks_per_second(trial: Trial) -> Figure:
    counts = [p["throughput"] for p in trial.summary.get("programs", []) if p["throughput"]]
    return sum(count["ended_per_second"] or 0 for count in counts) if counts else None


SECTIONS = {
    "Size": (
        Metric("flash_bytes", "Flash", "bytes", 0, lambda trial: trial.flash),
        Metric("ram_bytes", "RAM, without task memory", "bytes", 0, lambda trial: trial.ram),
    ),
    "Kernel overhead": (
        Metric("kernel_percent", "Kernel", "%", 3, _share("scheduler", "calls", "interrupts")),
        Metric("scheduler_percent", "of which the scheduler", "%", 3, _share("scheduler")),
        Metric("calls_percent", "of which system calls", "%", 3, _share("calls")),
        Metric("interrupts_percent", "of which interrupts", "%", 3, _share("interrupts")),
        Metric("measuring_percent", "Measuring, apart", "%", 3, _share("measuring"), None),
        Metric("mos_tasks_percent", "The monitor and MOS tasks", "%", 3, _own_tasks_share, None),
    ),
    "Deadlines": (
        Metric("releases", "Releases", "", 0, _over_tasks(sum, "realtime", "releases"), None),
        Metric("misses", "Deadline misses", "", 0, _over_tasks(sum, "realtime", "misses")),
        Metric("worst_response_us", "Worst response", "µs", 0,
               _over_tasks(max, "realtime", "worst_response_us")),
        Metric("worst_jitter_us", "Worst jitter", "µs", 0,
               _over_tasks(max, "realtime", "jitter_us")),
    ),
    "Fairness": (
        Metric("jain_index", "Jain's index", "", 3, _at("fairness", "jain_index"), max),
        Metric("longest_wait_us", "Longest wait while ready", "µs", 0,
               _over_tasks(max, "fairness", "longest_wait_us")),
    ),
    "Throughput": (
        Metric("messages_per_second", "Messages", "a second", 1, _messages_per_second, max),
        Metric("message_latency_us", "Mean latency of a message", "µs", 0, _mean_latency),
        Metric("tasks_per_second", "Tasks ended", "a second", 1, _tasks_per_second, max),
    ),
    "Power": (
        Metric("asleep_percent", "Time asleep", "%", 2, lambda trial: trial.asleep_percent, max),
        Metric("estimated_milliamps", "Mean current, an estimate", "mA", 2,
               _at("energy_estimate", "mean_milliamps")),
    ),
    "The run": (
        Metric("simulated_seconds", "Simulated", "s", 3, lambda trial: trial.seconds, None),
        Metric("measured_seconds", "Covered by the last report", "s", 3,
               _at("system", "uptime_seconds"), None),
    ),
}
_ALL = [metric for section in SECTIONS.values() for metric in section]
_BRIEF = (
    "flash_bytes", "ram_bytes", "kernel_percent", "misses", "jain_index", "message_latency_us",
    "asleep_percent",
)


def differing_options(trials: list[Trial]) -> dict[str, list[str]]:
    """An option that does not apply in a configuration counts as off there."""
    built = [trial for trial in trials if trial.options]
    names = sorted({name for trial in built for name in trial.options})
    return {
        name: [trial.options.get(name, "n") if trial.options else "" for trial in trials]
        for name in names
        if len({trial.options.get(name, "n") for trial in built}) > 1
    }


def csv_rows(trials: list[Trial]) -> list[Json]:
    options = differing_options(trials)
    return [
        {
            "config": plain(trial.name),
            **{metric.key: metric.value(trial) for metric in _ALL},
            **{f"CONFIG_{name}": values[place] for name, values in options.items()},
            "error": trial.error,
            "notices": " ".join(trial.notices),
            "mos_version": trial.version,
            "compiler": trial.compiler,
            "defconfig": trial.defconfig,
        }
        for place, trial in enumerate(trials)
    ]


def brief(trials: list[Trial]) -> str:
    """The main figures, for the terminal."""
    shown = [metric for metric in _ALL if metric.key in _BRIEF]
    titles = ["", *(", ".join(filter(None, [m.title, m.unit])) for m in shown)]
    columns = [[plain(trial.name), *(m.text(trial) for m in shown)] for trial in trials]
    return "\n".join(
        title.ljust(max(map(len, titles)))
        + "".join(column[row].rjust(max(map(len, column)) + 2) for column in columns)
        for row, title in enumerate(titles)
    )
