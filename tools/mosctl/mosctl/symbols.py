"""Names for addresses, from the firmware's ELF file."""

from dataclasses import dataclass
from pathlib import Path

from elftools.common.exceptions import ELFError
from elftools.elf.elffile import ELFFile

from .errors import Failure
from .text import plain

_THUMB_BIT = 1


def is_elf(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(4) == b"\x7fELF"
    except OSError:
        return False


@dataclass(frozen=True)
class _Function:
    start: int
    size: int
    name: str


class Symbols:
    """The functions of an image. Without an image it knows none."""

    def __init__(self, path: Path | None = None) -> None:
        self._functions: list[_Function] = []
        if path is None:
            return
        try:
            with path.open("rb") as file:
                table = ELFFile(file).get_section_by_name(".symtab")
                self._functions = [
                    _Function(symbol["st_value"] & ~_THUMB_BIT, symbol["st_size"], symbol.name)
                    for symbol in (table.iter_symbols() if table else ())
                    if symbol["st_info"]["type"] == "STT_FUNC"
                ]
        except OSError as error:
            raise Failure(f"cannot read {path}: {error.strerror}") from error
        except ELFError as error:
            raise Failure(f"{path} is not a sound ELF file: {error}") from error

    def function_at(self, address: int) -> str | None:
        address &= ~_THUMB_BIT
        for function in self._functions:
            if function.start <= address < function.start + max(function.size, 1):
                # The compiler's own copies of a function have suffixes such as ".lto_priv.0".
                return plain(function.name.partition(".")[0])
        return None
