"""Files that the user names. A failure becomes a message that names the file."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import Failure


@contextmanager
def reporting(action: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Failure(f"cannot {action} {path}: {error.strerror}") from error


def too_large(path: Path, limit: int, kind: str) -> Failure:
    return Failure(f"{path} is larger than the limit of {limit:,} bytes for {kind}")


def read_file(path: Path, limit: int, kind: str) -> bytes:
    """Reads no more than it takes to refuse, since a device or a pipe may never end."""
    with reporting("read", path), path.open("rb") as file:
        contents = file.read(limit + 1)
    if len(contents) > limit:
        raise too_large(path, limit, kind)
    return contents


def check_outputs(paths: Iterable[Path | None], inputs: Iterable[str | Path | None]) -> None:
    """Call this before listening, so that a slip costs neither the data nor an input."""
    existing = [Path(name) for name in inputs if name and Path(name).exists()]
    for path in filter(None, paths):
        if not path.absolute().parent.is_dir():
            raise Failure(f"cannot write {path}: there is no such folder")
        if path.exists() and any(path.samefile(name) for name in existing):
            raise Failure(f"{path} is the source itself")


def write_file(path: Path, contents: str | bytes) -> None:
    with reporting("write", path):
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
