"""Packs the sources into the tarball named by the argument. The same files give the same bytes."""

import gzip
import io
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import sources

# Any fixed date would do, but wheels cannot hold files from before 1980.
TIMESTAMP = 1_700_000_000


def released_files() -> list[Path]:
    """In a checkout, stray files that git does not track stay out."""
    if not (Path(".git").exists() and shutil.which("git")):
        return sources.walk()
    names = subprocess.check_output(["git", "ls-files", "-z"], text=True).split("\0")
    return sorted(path for path in map(Path, names) if path.is_file())


def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mtime = TIMESTAMP
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def pack(tarball: Path) -> None:
    top = Path(tarball.name.removesuffix(".tar.gz"))
    files = [path for path in released_files() if path.resolve() != tarball.resolve()]
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", dereference=True) as archive:
        for path in files:
            archive.add(path, str(top / path), filter=anonymous)
    tarball.write_bytes(gzip.compress(packed.getvalue(), mtime=0))
    print(f"{tarball}: {len(files)} files")


if __name__ == "__main__":
    pack(Path(sys.argv[1]))
