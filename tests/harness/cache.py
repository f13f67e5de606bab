"""Shares work between the processes of one test run."""

import contextlib
import fcntl
import hashlib

from harness import CommandFailed


class Cache:
    def __init__(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder

    @contextlib.contextmanager
    def hold(self, name, key):
        """The folder for this key, which no other process holds meanwhile."""
        folder = self._folder / f"{name}-{hashlib.sha256(repr(key).encode()).hexdigest()[:12]}"
        folder.mkdir(exist_ok=True)
        with open(f"{folder}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield folder

    def once(self, name, key, produce):
        """The folder that produce(folder) has filled for this key. A failure is kept too."""
        with self.hold(name, key) as folder:
            outcome = folder / "outcome"
            if not outcome.exists():
                try:
                    produce(folder)
                    outcome.write_text("")
                except CommandFailed as failure:
                    outcome.write_text(str(failure))
            if message := outcome.read_text():
                raise CommandFailed(message)
        return folder
