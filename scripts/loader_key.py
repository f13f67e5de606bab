"""Reads the loader's key, or makes one, and writes it out as the bytes of a C initialiser."""

import argparse
import codecs
import fcntl
import os
import re
import secrets
import sys
from pathlib import Path

KEY_BYTES = 32
MAX_FILE_BYTES = 1024

_DIGITS = rb"[0-9a-fA-F]{%d}" % (2 * KEY_BYTES)


def read(path: Path) -> bytes:
    """No message shows what the file holds."""
    try:
        with path.open("rb") as file:
            text = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        sys.exit(f"cannot read the loader's key {path}: {error.strerror} (CONFIG_LOADER_KEY_FILE)")
    digits = text.removeprefix(codecs.BOM_UTF8).strip()
    if len(text) > MAX_FILE_BYTES or not re.fullmatch(_DIGITS, digits):
        sys.exit(f"the loader's key {path} must hold {2 * KEY_BYTES} hexadecimal digits")
    return bytes.fromhex(digits.decode())


def write_privately(path: Path, text: str) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as file:
            file.write(text)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def create(key: Path) -> None:
    """The builds of a kernel and of programs may run at once, and must all get the same key."""
    folder = os.open(key.parent, os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        if not key.exists():
            write_privately(key, secrets.token_hex(KEY_BYTES) + "\n")
            print(f"Made a random key for the loader: {key}")
            print("Keep it: this kernel takes only programs that were built with it.")
    finally:
        os.close(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--create", action="store_true", help="make a random key if there is none")
    parser.add_argument("key", type=Path)
    parser.add_argument("output", type=Path)
    args = parser.parse_args()

    key = args.key.expanduser()
    if args.create and not key.exists():
        create(key)
    text = ", ".join(map(hex, read(key))) + "\n"
    if not args.output.exists() or args.output.read_text() != text:
        write_privately(args.output, text)


if __name__ == "__main__":
    main()
