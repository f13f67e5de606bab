"""Rows as CSV."""

import csv
import io
from collections.abc import Iterator

from .clock import Json

_FORMULA_STARTS = ("=", "+", "-", "@")


def _cells(row: Json, prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in row.items():
        if isinstance(value, dict):
            yield from _cells(value, f"{prefix}{key}.")
        elif isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS):
            yield prefix + key, f"'{value}"  # or a spreadsheet would run it
        elif not isinstance(value, list):
            yield prefix + key, value


def render(rows: list[Json]) -> str:
    """Nested keys become columns such as "stack.peak". Lists are left out, and None is empty."""
    flat = [dict(_cells(row)) for row in rows]
    names = list(dict.fromkeys(name for row in flat for name in row))
    parents = {name.partition(".")[0] for name in names if "." in name}
    text = io.StringIO()
    writer = csv.DictWriter(
        text, [n for n in names if n not in parents], extrasaction="ignore", lineterminator="\n"
    )
    if rows:
        writer.writeheader()
    writer.writerows(flat)
    return text.getvalue()
