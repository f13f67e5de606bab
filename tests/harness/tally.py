"""The pytest plug-in that selects the tests and closes with 'N passed, N failed'."""

import pytest


class Tally:
    def __init__(self, config):
        self._config = config
        self._words = config.getoption("select").lower().replace(",", " ").split()
        self._passed = set()
        self._failed = set()

    def _wanted(self, item):
        if item.get_closest_marker("long") and not self._config.getoption("long"):
            return False
        return not self._words or any(word in item.nodeid.lower() for word in self._words)

    def pytest_collection_modifyitems(self, items):
        items[:] = filter(self._wanted, items)

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self):
        _fail_if_skipped((yield).get_result())

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_make_collect_report(self):
        _fail_if_skipped((yield).get_result())

    def pytest_collectreport(self, report):
        if report.failed:
            self._failed.add(report.nodeid)

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self._failed.add(report.nodeid)
        elif report.when == "call":
            self._passed.add(report.nodeid)

    def pytest_unconfigure(self):
        if hasattr(self._config, "workerinput") or self._config.option.collectonly:
            return
        if self._words and not self._passed and not self._failed:
            print(f"No test has {' or '.join(self._words)} in its name or path.")
        print(f"{len(self._passed - self._failed)} passed, {len(self._failed)} failed", flush=True)


def _fail_if_skipped(report):
    """A test that did not run has shown nothing."""
    if report.skipped:
        report.outcome = "failed"
        report.longrepr = f"A skip counts as a failure: {report.longrepr}"
        # pytest leaves a report that has this mark out of its exit status.
        vars(report).pop("wasxfail", None)
