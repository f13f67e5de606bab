"""From the target's cycles to times and shares."""

from typing import Any

from .records import System

Json = dict[str, Any]


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 4) if whole else 0.0


class Clock:
    """Without a system record, or with a rate of 0, every time is None."""

    def __init__(self, system: System | None) -> None:
        self.uptime = system.uptime if system else 0
        self.hz = None
        if system and system.clock_numerator and system.clock_denominator:
            self.hz = system.clock_numerator / system.clock_denominator

    def seconds(self, cycles: float) -> float | None:
        return round(cycles / self.hz, 9) if self.hz else None

    def microseconds(self, cycles: float, count: int = 1) -> float | None:
        """The mean, if `cycles` is a sum over `count`."""
        return round(1e6 * cycles / count / self.hz, 3) if self.hz and count else None

    def per_second(self, count: int, cycles: int) -> float | None:
        return round(count * self.hz / cycles, 4) if self.hz and cycles else None
