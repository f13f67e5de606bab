"""Shares work between the processes of one test run."""

import fcntl
import hashlib
import shutil

from harness import CommandFailed


class Cache:
    def __init__(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder

    def once(self, name, key, produce):
        """The folder that produce(folder) has filled for this key. A failure is kept too."""
        digest = hashlib.sha256(repr(key).encode()).hexdigest()[:12]
        folder = self._folder / f"{name}-{digest}"
        outcome = self._folder / f"{digest}.outcome"
        with open(self._folder / f"{digest}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not outcome.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                try:
                    produce(folder)
                    outcome.write_text("")
                except CommandFailed as failure:
                    outcome.write_text(str(failure))
            if message := outcome.read_text():
                raise CommandFailed(message)
        return folder
