"""Active times of the core and the devices, and the energy that they suggest."""

import configparser
import math
from dataclasses import dataclass
from pathlib import Path

from . import records
from .clock import Clock, Json, percent
from .errors import Failure
from .reports import Snapshot
from .text import plain

VERSION = 1
_OWN_TABLE = Path(__file__).with_name("currents.ini")


def _figure(parser: configparser.ConfigParser, section: str, key: str) -> float:
    text = parser.get(section, key)
    try:
        if 0 <= float(text) < 1e9:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"{key} in [{section}] must be a number, 0 or more, not {text!r}")


@dataclass(frozen=True)
class Currents:
    """currents.ini explains the fields."""

    name: str
    volts: float
    fixed_ma: float
    always_ua_per_mhz: float
    running_ua_per_mhz: float
    devices: dict[str, float]

    @classmethod
    def read(cls, path: Path | None = None) -> "Currents":
        path = path or _OWN_TABLE
        parser = configparser.ConfigParser(interpolation=None, inline_comment_prefixes="#;")
        try:
            parser.read_string(path.read_text(encoding="utf-8-sig"), path.name)
            return cls._from(parser, path.name)
        except OSError as error:
            raise Failure(f"cannot read {path}: {error.strerror}") from error
        except (ValueError, configparser.Error) as error:
            reason = " ".join(str(error).split())
            raise Failure(f"{path} is not a table of currents: {reason}") from error

    @classmethod
    def _from(cls, parser: configparser.ConfigParser, default_name: str) -> "Currents":
        if _figure(parser, "table", "version") != VERSION:
            raise ValueError(f"this mosctl reads only version {VERSION}")
        if unknown := set(parser.sections()) - {"table", "chip", "devices"}:
            raise ValueError(f"it has an unknown section [{min(unknown)}]")
        devices = parser.options("devices") if parser.has_section("devices") else []
        return cls(
            name=plain(parser.get("table", "name", fallback=default_name)),
            volts=_figure(parser, "table", "volts"),
            fixed_ma=_figure(parser, "chip", "fixed_ma"),
            always_ua_per_mhz=_figure(parser, "chip", "always_ua_per_mhz"),
            running_ua_per_mhz=_figure(parser, "chip", "running_ua_per_mhz"),
            devices={name: _figure(parser, "devices", name) for name in devices},
        )


def _estimate(power: records.Power, devices: list[Json], hz: float, currents: Currents) -> Json:
    running = power.core_active_cycles / power.uptime
    ua_per_mhz = currents.always_ua_per_mhz + currents.running_ua_per_mhz * running + math.fsum(
        currents.devices.get(device["name"].lower(), 0) * device["active_percent"] / 100
        for device in devices
    )
    milliamps = currents.fixed_ma + ua_per_mhz * hz / 1e9
    return {
        "table": currents.name,
        "mean_milliamps": round(milliamps, 3),
        "millijoules": round(milliamps * currents.volts * power.uptime / hz, 3),
    }


def describe_devices(snapshot: Snapshot, clock: Clock, currents: Currents | None) -> Json:
    power = snapshot.get(records.Power)
    uptime = power.uptime if power else clock.uptime
    devices = [
        {
            "name": records.text(device.name),
            "state": "active" if device.active else "off",
            "active_seconds": clock.seconds(device.active_cycles),
            "active_percent": min(percent(device.active_cycles, uptime), 100.0),
            "handles": device.handles,
            "errors": device.errors,
            "process": device.process or None,
        }
        for device in snapshot.all(records.Device)
    ]
    found: Json = {"devices": devices, "power": None, "energy_estimate": None}
    if power:
        found["power"] = {
            "level": records.label(records.POWER_LEVELS, power.level, "level"),
            "floor": power.floor,
            "sleeps": power.sleeps,
            "asleep_percent": percent(uptime - power.core_active_cycles, uptime),
            "active_devices": sum(device["state"] == "active" for device in devices),
        }
    if power and uptime and clock.hz:
        found["energy_estimate"] = _estimate(power, devices, clock.hz, currents or Currents.read())
    return found
