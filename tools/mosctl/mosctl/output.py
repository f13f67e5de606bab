"""How commands speak to the user and write their files."""

import sys
from collections.abc import Iterable
from pathlib import Path

from .errors import Failure
from .session import Session
from .text import plain


def tell(message: str) -> None:
    sys.stdout.flush()
    print(f"mosctl: {plain(message)}", file=sys.stderr)


def conclude(session: Session) -> None:
    """The last step of a command that has listened, once it has put out all that it received."""
    for notice in session.notices():
        tell(notice)
    if session.failure:
        raise session.failure


def check_outputs(paths: Iterable[Path | None], inputs: Iterable[str | Path | None]) -> None:
    """Call this before listening, so that a slip costs neither the data nor an input."""
    existing = [Path(name) for name in inputs if name and Path(name).exists()]
    for path in filter(None, paths):
        if not path.absolute().parent.is_dir():
            raise Failure(f"cannot write {path}: there is no such folder")
        if path.exists() and any(path.samefile(name) for name in existing):
            raise Failure(f"{path} is the source itself")


def write_file(path: Path, contents: str | bytes) -> None:
    try:
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror}") from error
