"""'make setup', on a PATH where the package tools are stand-ins and there is no Python."""

import shutil

import pytest

from harness import environment, make


@pytest.fixture
def setup(tmp_path):
    """Run it with these shell scripts as programs. Returns its result."""
    def setup(programs):
        for name in ("make", "sh", "sed", "grep", "env"):
            (tmp_path / name).symlink_to(shutil.which(name))
        for name, body in programs.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        return make("setup", env=environment(PATH=str(tmp_path), PYTHON=""), check=False)

    return setup


DEBIAN = {
    "dpkg-query": 'case $4 in git) exit 1;; mypy) echo deinstall ok config-files;; '
                  '*) echo install ok installed;; esac',
    "apt-get": 'echo "ran apt-get $*"',
    "id": "echo 0",
}
INSTALL = "ran apt-get install -y --no-install-recommends git mypy\n"
SUDO = {"sudo": 'echo ran sudo; "$@"'}


@pytest.mark.parametrize("user, uses_sudo", [(0, False), (1000, True)], ids=["root", "user"])
def test_installs_only_what_is_missing(setup, user, uses_sudo):
    result = setup({**DEBIAN, **SUDO, "id": f"echo {user}"})
    assert result.returncode == 0 and INSTALL in result.stdout
    assert ("ran sudo" in result.stdout) == uses_sudo


def test_does_nothing_when_nothing_is_missing(setup):
    result = setup({**DEBIAN, **SUDO, "dpkg-query": "echo install ok installed"})
    assert result.returncode == 0 and "ran " not in result.stdout


def test_without_sudo_says_what_root_must_run(setup):
    result = setup({**DEBIAN, "id": "echo 1000"})
    assert result.returncode != 0 and "As root, run: apt-get install git mypy" in result.stdout


@pytest.mark.parametrize("failing, succeeds", [("update", True), ("install", False)])
def test_only_a_failed_install_is_fatal(setup, failing, succeeds):
    result = setup({**DEBIAN, "apt-get": f'{DEBIAN["apt-get"]}; [ "$1" != {failing} ]'})
    assert INSTALL in result.stdout and (result.returncode == 0) == succeeds


def test_elsewhere_lists_the_packages(setup):
    result = setup({})
    assert result.returncode == 0 and "gcc-arm-none-eabi" in result.stdout
