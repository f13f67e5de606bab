"""Somebody who types the manual's commands into a shell, with a simulated board at hand."""

import contextlib
import os
import re
import shutil
import subprocess
import sys

import pexpect

from harness import copy_tree, environment, run

SERIAL_PORT = "/dev/ttyUSB0"
PATIENCE_SECONDS = 900

# On PATH ahead of the real ones, so that no test installs a package.
PROGRAMS = {
    "apt-get": 'echo "would run: apt-get $*"',
    "sudo": '"$@"',
    "python3": f'exec {sys.executable} "$@"',
    "mosctl": 'PYTHONPATH={tree}/tools/mosctl exec python3 -m mosctl "$@"',
}


def fresh_clone(folder):
    """A clone, in `folder`, of a repository that has the project's files as they are now."""
    origin = copy_tree(folder / "origin")
    settings = ("-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=0")
    run("git", "init", cwd=origin)
    run("git", "add", ".", cwd=origin)
    run("git", *settings, "commit", "-m", "Sources", cwd=origin)
    run("git", "clone", origin, folder / "mos")
    return folder / "mos"


class Reader:
    def __init__(self, tree, folder, built_simulator=None):
        """`folder` is for the reader's other files. Without a simulator, the tree builds one."""
        self.tree = tree
        self.home = folder / "home"
        self._programs = folder / "bin"
        self._built_simulator = built_simulator
        self._board = None
        self.home.mkdir()
        self._programs.mkdir()
        for name, body in PROGRAMS.items():
            (self._programs / name).write_text(f"#!/bin/sh\n{body.format(tree=self.tree)}\n")
            (self._programs / name).chmod(0o755)

    def turn_page(self):
        """Of earlier pages only objects are left, which saves time and cannot change an image."""
        run("git", "checkout", ".", cwd=self.tree)
        run("git", "clean", "-fdx", "--exclude=/build", cwd=self.tree)
        for path in self.tree.glob("build/*"):
            if path.is_file():
                path.unlink()
        shutil.rmtree(self.home)
        self.home.mkdir()
        self.open_shell()

    def open_shell(self):
        """At the top of the tree, with the default configuration and the board switched off."""
        self.switch_off()
        (self.tree / ".config").unlink(missing_ok=True)
        simulator = self.tree / "build/sim/sam7sim"
        if self._built_simulator and not simulator.exists():
            shutil.copytree(self._built_simulator.parent, simulator.parent,
                            copy_function=shutil.copy, dirs_exist_ok=True)
            simulator.touch()
        self._shell = environment(
            PATH=f"{self._programs}:{os.environ['PATH']}", HOME=str(self.home), PWD=str(self.tree),
            ADAPTER="sim", MAKEFLAGS="-j2", TERM="vt100",
            PIP_NO_INDEX="1", PIP_DISABLE_PIP_VERSION_CHECK="1",
        )

    def path(self, name):
        """As the shell would take it."""
        if name.startswith("~/"):
            return self.home / name[2:]
        return self.tree / self._shell["PWD"] / name

    def save(self, name, text):
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).write_text(text)

    def type(self, command, check=True):
        """Gives the outcome. The shell's folder and variables last until the next command."""
        state = self.home / "shell"
        script = f"set -e\n{self._wired(command)}\nenv -0 >{state}"
        result = run("bash", "-c", script, cwd=self._shell["PWD"], env=self._shell, check=check,
                     timeout=PATIENCE_SECONDS)
        if not result.returncode:
            self._shell = dict(each.split("=", 1) for each in state.read_text().split("\0")[:-1])
        return result

    @contextlib.contextmanager
    def terminal(self, command):
        """For a command that takes keys. It must end once they are sent, well or by Ctrl-C."""
        process = pexpect.spawn(
            "bash", ["-c", self._wired(command)], cwd=self._shell["PWD"], env=self._shell,
            dimensions=(60, 120), timeout=PATIENCE_SECONDS, encoding="utf-8",
            codec_errors="replace",
        )
        with contextlib.closing(process):
            yield process
            process.expect(pexpect.EOF)
            process.wait()
        assert not process.exitstatus, process.before

    def _wired(self, command):
        """The board runs what was flashed last, from the first command that names its port."""
        if re.search(r"\bmake .*\b(flash|debug)\b", command):
            self.switch_off()
        if SERIAL_PORT not in command:
            return command
        if not self._board:
            build = self.tree / "build"
            self._board = subprocess.Popen(
                [build / "sim/sam7sim", "--flash", build / "sim-flash.img", "--dbgu", "pty"],
                stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
            )
            self._port = re.search(r"dbgu is on (\S+)", self._board.stderr.readline())[1]
        return command.replace(SERIAL_PORT, self._port)

    def switch_off(self):
        if self._board:
            board, self._board = self._board, None
            board.terminate()
            complaint = board.communicate()[1]
            assert board.returncode == 0, complaint
