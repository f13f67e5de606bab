"""Every counter of the kernel and the drivers that can wrap, and where the stress starts it.

Not listed: indices of rings, which go round all the time; the PIT's count, which starts again at
each tick; the numbers of frames, which start again in each report; counts of 64 bits, which last
12,000 years; and the sequence of the loader's directory, which outlasts the flash. MOS does not
use the real-time timer. A stream has no address to name, so messages.c starts its counts itself.
"""

import re

from harness import run

CLOCK_HZ = 18_432_000 * 73 / 28
CYCLES_WRAP_SECONDS = 2**32 / CLOCK_HZ
MICROSECONDS_WRAP_SECONDS = 2**32 / 1e6
CYCLES = "((uint32_t *)&'uptime.c'::uptime)[0]"
BY_ITSELF = 0

# So many rounds of the cycle count bring the microseconds 1 to 1.5 s short of a wrap.
UPTIME_ROUNDS = next(rounds for rounds in range(1, 2**20)
                     if 1 < -rounds * CYCLES_WRAP_SECONDS % MICROSECONDS_WRAP_SECONDS < 1.5)

# A C expression, and its value at the start.
WRAPPING = {
    "kernel.ticks": BY_ITSELF,
    CYCLES: BY_ITSELF,
    "last_charge": BY_ITSELF,
    "overhead.since": BY_ITSELF,
    "microseconds": BY_ITSELF,
    "pids_used": 2**31 - 1 - 1000 - 100,  # the 16 bits of a pid in the trace wrap with it
    "reorderings": -10,
    "updates": -100,
    "'fault.c'::faults.count": -3,
    "backlog.failures": -2,
    "idle_task.cycles_low": -10**7,
    "metronome_header.cycles_low": -10**4,
    "metronome_header.counters.switches": -3,
    "metronome_header.record.completed": -3,
    "metronome_header.record.misses": -2,
    "small_child.counters.started": -10,
    "small_child.counters.ended": -10,
    "'counters.c'::history.dropped_tasks": -50,
    "'streams.c'::history.created": -1,
    "order.runs": -1000,
    "ring.oldest": -100,
    "ring.lost": -20000,
    "ring.lost_before_oldest": -20000,
    "sleeps.count": -10,
    **{f"{name}_device.changes": -5 for name in ("console", "uart0", "uart1", "pins", "alarm")},
    "console_device.errors": -2,
    "console_port.errors[UART_BAD_FRAME]": -2,
    "'pins.c'::clients[0].given": -3,
    "'pins.c'::clients[0].taken": -3,
    "parcel_fifo.in.moved": -20,
    "parcel_fifo.out.moved": -20,
}
ONLY_SET = {
    "((uint32_t *)&'uptime.c'::uptime)[1]": UPTIME_ROUNDS,
    "'alarm.c'::alarms[1].unread": -2,  # which must stop at its end
}


def located(image):
    """(address, bytes, start) for each counter, with those that must wrap first."""
    starts = {**WRAPPING, **ONLY_SET}
    questions = [f'-ex=printf "at %u %u\\n", &{name}, sizeof({name})' for name in starts]
    answer = run("gdb-multiarch", "-nx", "-batch", image.elf, *questions).stdout
    places = re.findall(r"^at (\d+) (\d+)$", answer, re.M)
    assert len(places) == len(starts), answer
    return [(int(address), int(size), start % 256 ** int(size))
            for (address, size), start in zip(places, starts.values())]
