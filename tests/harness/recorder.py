"""The pytest plug-in of 'make coverage': it records every run, and reports on them at the end."""

import shlex
import sys

import pytest

from harness import ROOT, run

LEAST_PERCENT = 95


def recording(records, simulator, folder):
    """A program in `folder` that stands in for a simulator, and keeps its runs in `records`."""
    words = shlex.join(map(str, (ROOT / "scripts/coverage_record.sh", records, simulator)))
    stand_in = folder / simulator.name
    stand_in.write_text(f'#!/bin/sh\nexec {words} "$@"\n')
    stand_in.chmod(0o755)
    return stand_in


class Recorder:
    def __init__(self, config):
        self._records = config.getoption("coverage")
        self._least = 0 if config.getoption("select") else LEAST_PERCENT
        self._report = ""

    def pytest_sessionfinish(self, session, exitstatus):
        if exitstatus not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
            return
        result = run(sys.executable, "scripts/coverage_report.py", "--least", self._least,
                     self._records, check=False, timeout=None)
        self._report = result.stdout
        if result.returncode:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter):
        terminalreporter.write(self._report)
