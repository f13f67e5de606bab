"""Every task that a run has reported, since the firmware soon forgets the ended ones."""

from collections import Counter
from collections.abc import Iterator

from ..clock import Json


class Roll:
    """Keeps the latest record of each task since the last reset."""

    def __init__(self) -> None:
        self._tasks: dict[int, Json] = {}
        self._latest: Json = {}

    @property
    def tasks(self) -> list[Json]:
        return list(self._tasks.values())

    def add(self, summary: Json) -> None:
        uptime = summary["system"]["uptime_cycles"] if summary["system"] else 0
        if self._latest.get("system") and uptime < self._latest["system"]["uptime_cycles"]:
            self._tasks = {}
        self._latest = summary
        self._tasks |= {task["pid"]: task for task in summary["tasks"]}

    def caveats(self) -> Iterator[str]:
        """Names the periodic programs of which a task came to an end that no report shows."""
        listed = {task["pid"] for task in self._latest["tasks"]}
        complete = Counter(
            task["name"] for task in self.tasks if task["state"] == "ended" or task["pid"] in listed
        )
        started = Counter(task["name"] for task in self.tasks) | Counter({
            program["name"]: program["throughput"]["started"]
            for program in self._latest["programs"] if program["throughput"]
        })
        for name in dict.fromkeys(task["name"] for task in self.tasks if task["realtime"]):
            if started[name] > complete[name]:
                yield (
                    f"{name} may have missed more deadlines: {started[name] - complete[name]:,} of"
                    " its tasks left the history between two reports; see CONFIG_STATS_HISTORY"
                )
