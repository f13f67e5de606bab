"""Runs mosctl as a user does."""

import json
import sys

from harness import ROOT, environment, run

GROUPS = dict.fromkeys([
    "STATS_TASKS", "STATS_OVERHEAD", "STATS_REALTIME", "STATS_FAIRNESS", "STATS_STREAMS",
    "STATS_WAKERS", "STATS_THROUGHPUT", "POWER_STATS", "STATS_DEVICES", "TRACE", "IO", "UART",
], True)


def mosctl(*words):
    """The status, and all that was printed."""
    env = environment(PYTHONPATH=str(ROOT / "tools/mosctl"))
    result = run(sys.executable, "-m", "mosctl", *words, env=env, check=False)
    assert "Traceback" not in result.stdout, result.stdout
    return result.returncode, result.stdout


def statistics(line, *words):
    status, text = mosctl("stats", line, "--json", *words)
    assert status == 0, text
    return json.JSONDecoder().raw_decode(text)[0]
