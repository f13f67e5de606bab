"""Finds the project's own files, from the top folder, without needing git."""

import os
from fnmatch import fnmatch
from pathlib import Path


def walk() -> list[Path]:
    """Every file but those that .gitignore names and those in output folders."""
    patterns = [".git", *Path(".gitignore").read_text().split()]

    def kept(path: Path) -> bool:
        return not any(
            fnmatch(f"/{path}" if pattern.startswith("/") else path.name, pattern.rstrip("/"))
            for pattern in patterns
        )

    found = []
    for top, folders, files in os.walk("."):
        paths = (Path(top, name) for name in folders)
        folders[:] = [path.name for path in paths if kept(path) and not _is_foreign(path)]
        found += [Path(top, name) for name in files if kept(Path(top, name))]
    return sorted(found)


def _is_foreign(folder: Path) -> bool:
    """A folder that O= or a Python virtual environment has put in the tree."""
    ignore = folder / ".gitignore"
    ignores_all = ignore.is_file() and ignore.read_text().strip() == "*"
    return ignores_all or any((folder / mark).exists() for mark in (".config", "pyvenv.cfg"))
