"""Reads a table of supply currents, however an editor saved it. currents.ini is the model."""

import codecs
import configparser
import re
from dataclasses import dataclass
from pathlib import Path

from .errors import Failure
from .files import read_file
from .text import plain

VERSION = 1
MAX_BYTES = 1 << 16

_OWN_TABLE = Path(__file__).with_name("currents.ini")
_KEYS = {
    "table": {"version", "name", "volts"},
    "chip": {"fixed_ma", "always_ua_per_mhz", "running_ua_per_mhz"},
}
# The build reads its files in the same way, but mosctl is installed without its scripts.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16", codecs.BOM_UTF8: "utf-8-sig",
}


def _lines(data: bytes) -> list[str]:
    """Without indentation, which would make a line part of the value above it."""
    marked = (name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark))
    # The table starts with an ASCII character, so a zero byte there betrays UTF-16.
    unmarked = {0: "utf-16-be", 1: "utf-16-le"}.get(data.find(0, 0, 2), "utf-8")
    text = data.decode(next(marked, unmarked), errors="replace")
    return [" ".join(line.split()) for line in re.split(r"\r*\n|\r", text)]


def _figure(parser: configparser.ConfigParser, section: str, key: str) -> float:
    text = parser.get(section, key)
    try:
        if 0 <= float(text) < 1e9:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"{key} in [{section}] must be a number such as 0 or 3.3, not {text!r}")


def _check_names(parser: configparser.ConfigParser) -> None:
    for section in parser.sections():
        keys = parser.options(section)
        if section == "devices":
            unknown = [key for key in keys if not (key.isascii() and key.isprintable())]
        elif section in _KEYS:
            unknown = [key for key in keys if key not in _KEYS[section]]
        else:
            raise ValueError(f"it has an unknown section [{section}]")
        if unknown:
            raise ValueError(f"[{section}] has an unknown key {unknown[0]!r}")


@dataclass(frozen=True)
class Currents:
    """currents.ini explains the fields."""

    name: str
    volts: float
    fixed_ma: float
    always_ua_per_mhz: float
    running_ua_per_mhz: float
    devices: dict[str, float]

    @classmethod
    def read(cls, path: Path | None = None) -> "Currents":
        path = path or _OWN_TABLE
        parser = configparser.ConfigParser(
            interpolation=None, inline_comment_prefixes="#;", default_section=""
        )
        try:
            parser.read_file(_lines(read_file(path, MAX_BYTES, "a table of currents")), path.name)
            return cls._from(parser, path.name)
        except (ValueError, configparser.Error) as error:
            reason = " ".join(str(error).split())
            raise Failure(f"{path} is not a table of currents: {reason:.200}") from error

    @classmethod
    def _from(cls, parser: configparser.ConfigParser, default_name: str) -> "Currents":
        if _figure(parser, "table", "version") != VERSION:
            raise ValueError(f"this mosctl reads only version {VERSION}")
        _check_names(parser)
        title = parser.get("table", "name", fallback="")
        if "\N{REPLACEMENT CHARACTER}" in title:
            raise ValueError("name in [table] is in an unknown encoding: save the file as UTF-8")
        devices = parser.options("devices") if parser.has_section("devices") else []
        return cls(
            name=plain(title or default_name),
            volts=_figure(parser, "table", "volts"),
            devices={name: _figure(parser, "devices", name) for name in devices},
            **{key: _figure(parser, "chip", key) for key in sorted(_KEYS["chip"])},
        )
