"""Reads a defconfig, a fragment or a .config, however an editor or a mail program left it."""

import codecs
import re
import sys
from dataclasses import dataclass
from pathlib import Path

FORMAT = 1
HEADER = f"# MOS configuration, format {FORMAT}\n"
GENERATED_NOTE = "# Written by the build: change it with 'make menuconfig'.\n"
MAX_BYTES = 1 << 20

_FORMAT_LINE = re.compile(r"#\s*MOS configuration, format\s+(\S+)")
_NOT_SET = re.compile(r"#\s*CONFIG_(\w+)\s+is\s+not\s+set\b.*", re.IGNORECASE)
_NEARLY_NOT_SET = re.compile(r"#\s*(?:CONFIG_)?([A-Z][A-Z0-9_]+)\s+(?i:(is\s*)?(not|n.t|un)\s*set)")
_ASSIGNMENT = re.compile(r'(\w+)\s*=\s*("(?:[^"\\]|\\.)*"|[^#]*)\s*(?:#.*)?')
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class ConfigError(Exception):
    """A fault in the user's input. Its text is the whole message."""


@dataclass(frozen=True)
class Setting:
    """One line that sets an option. The name lacks its prefix; the value is as it was typed."""

    name: str
    value: str
    where: str


@dataclass(frozen=True)
class ConfigFile:
    settings: list[Setting]
    generated: bool


def notice(text: str) -> None:
    print(text, file=sys.stderr)


def read(path: Path) -> ConfigFile:
    """Parse a file, or raise ConfigError with every line that makes no sense."""
    # Files joined with cat carry their byte-order marks into the middle.
    lines = [line.lstrip("\ufeff").strip() for line in re.split(r"\r*\n|\r", _decode(path))]
    if not any(lines):
        notice(f"{path}: warning: the file is empty")
    settings, errors = [], []
    for number, line in enumerate(lines, 1):
        try:
            if setting := _parse_line(line, f"{path}:{number}"):
                settings.append(setting)
        except ConfigError as error:
            errors.append(f"{path}:{number}: error: {error}")
    if errors:
        raise ConfigError("\n".join(errors[:20]))
    return ConfigFile(settings, generated=GENERATED_NOTE.strip() in lines)


def _decode(path: Path) -> str:
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ConfigError(f"{path}: error: over {MAX_BYTES} bytes is too large for a configuration")
    # Comments may be in any code page. A replaced character in a value is refused later.
    return data.decode(_encoding(data), errors="replace")


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # A configuration starts with an ASCII character, so a zero byte there betrays UTF-16.
    return {0: "utf-16-be", 1: "utf-16-le"}.get(data.find(0, 0, 2), "utf-8")


def _parse_line(line: str, where: str) -> Setting | None:
    if "\0" in line:
        raise ConfigError("the line has zero bytes: is a part of the file in another encoding?")
    if match := _FORMAT_LINE.match(line):
        if match[1] != str(FORMAT):
            raise ConfigError(f"format {match[1]} needs a newer MOS: this one reads {FORMAT}")
        return None
    if match := _NOT_SET.fullmatch(line):
        return Setting(match[1], "n", where)
    match = _NEARLY_NOT_SET.match(line)
    if match and ("CONFIG_" in match[0] or match[0] == line):
        raise ConfigError(f"to turn it off, write '# CONFIG_{match[1]} is not set' on a line alone")
    if not line or line.startswith("#"):
        return None
    match = _ASSIGNMENT.fullmatch(line)
    if not match:
        raise ConfigError(
            f"expected CONFIG_NAME=value or '# CONFIG_NAME is not set', found {line[:60]!r}"
        )
    name, value = match[1], match[2].strip()
    if not name.startswith("CONFIG_"):
        meant = "CONFIG_" + name.upper().removeprefix("CONFIG_")
        raise ConfigError(f"{name} lacks the prefix CONFIG_: write {meant}={value}")
    return Setting(name.removeprefix("CONFIG_"), value, where)
