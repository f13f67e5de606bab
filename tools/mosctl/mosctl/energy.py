"""Active times of the core and the devices, and the energy that they suggest."""

import math

from . import records
from .clock import Clock, Json, percent
from .currents import Currents
from .reports import Snapshot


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
