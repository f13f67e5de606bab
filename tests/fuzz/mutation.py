"""Seeded mutation for the parsers in Python, and the bounds that every case must keep to."""

import contextlib
import random
import resource
import signal
from collections import Counter
from pathlib import Path

from mosctl.errors import Failure

CPU_SECONDS = 10  # for one case
EXTRA_BYTES = 1 << 30  # of address space, for all
EDGES = (0, 1, 2, 0x7F, 0x80, 0xFF, 0x100, 0xFFFF, 0x10000, 2**31 - 1, 2**31, 2**32 - 1, 2**64 - 1)


class Hang(BaseException):
    """No `except Exception` in the parser can take this for damage."""


def number(rng, size=4):
    value = rng.choice(EDGES) if rng.random() < 0.6 else rng.getrandbits(rng.randint(1, 8 * size))
    return (value % 256**size).to_bytes(size, "little")


def with_fields_changed(rng, data, span=None):
    """The same length, with other numbers at a few aligned places."""
    data = bytearray(data)
    for _ in range(rng.randint(1, 3) if data else 0):
        size = rng.choice((1, 1, 2, 4, 4, 8))
        at = rng.choice(span or range(len(data))) // size * size
        data[at:at + size] = number(rng, size)[:len(data) - at]
    return bytes(data)


def edited(rng, data, words=(b"",)):
    """With a few stretches dropped, doubled, or replaced by noise or by one of `words`."""
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(data))
        end = start + rng.choice((0, 1, 1, 3, 20, len(data)))
        new = rng.choice((b"", 2 * data[start:end], rng.randbytes(2), *rng.choices(words, k=3)))
        data = data[:start] + new + data[end:]
    return data


def in_pieces(rng, data):
    cuts = sorted(rng.randint(0, len(data)) for _ in range(rng.randint(0, 6)))
    return [data[start:end] for start, end in zip([0, *cuts], [*cuts, len(data)])]


@contextlib.contextmanager
def _bounded():
    def hang(*_):
        raise Hang

    before = resource.getrlimit(resource.RLIMIT_AS)
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    handler = signal.signal(signal.SIGPROF, hang)
    resource.setrlimit(resource.RLIMIT_AS, (used + EXTRA_BYTES, before[1]))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, handler)
        resource.setrlimit(resource.RLIMIT_AS, before)


def campaign(cases, run_case):
    """Gives each case a generator of its own, and counts what it returns, or "refused"."""
    outcomes = Counter()
    with _bounded():
        for seed in range(cases):
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
            try:
                outcomes[run_case(random.Random(seed))] += 1
            except Failure as failure:
                assert not isinstance(failure.__cause__, MemoryError), f"case {seed}"
                assert 0 < len(str(failure)) < 500, f"case {seed}"
                outcomes["refused"] += 1
            except (Exception, Hang) as error:
                raise AssertionError(f"case {seed}") from error
    print(dict(outcomes))
    return outcomes
