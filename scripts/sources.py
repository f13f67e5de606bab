"""Finds the project's own files without needing git."""

import os
from fnmatch import fnmatch
from pathlib import Path


def walk(root: Path = Path()) -> list[Path]:
    """Every file, relative to root, but those in .gitignore and those in output folders."""
    patterns = [".git", *(root / ".gitignore").read_text().split()]

    def kept(path: Path) -> bool:
        return not any(
            fnmatch(f"/{path}" if pattern.startswith("/") else path.name, pattern.rstrip("/"))
            for pattern in patterns
        )

    found = []
    for top, folders, files in os.walk(root):
        here = Path(top).relative_to(root)
        folders[:] = [
            name for name in folders if kept(here / name) and not _is_foreign(Path(top, name))
        ]
        found += [here / name for name in files if kept(here / name)]
    return sorted(found)


def _is_foreign(folder: Path) -> bool:
    """A folder that O= or a Python virtual environment has put in the tree."""
    ignore = folder / ".gitignore"
    ignores_all = ignore.is_file() and ignore.read_text().strip() == "*"
    return ignores_all or any((folder / mark).exists() for mark in (".config", "pyvenv.cfg"))
