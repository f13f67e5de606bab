"""Makes text from the target safe to show."""

import re

# Controls, line separators and the marks that reverse the direction of writing.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def _spell_out(match: re.Match[str]) -> str:
    return match[0].encode("unicode_escape").decode()


def plain(text: str) -> str:
    """One line, with whatever a terminal would act on spelt out."""
    return _UNSAFE.sub(_spell_out, text)


def plain_lines(text: str) -> str:
    """As plain(), but line feeds and tabs stay, and carriage returns go."""
    layout = {"\n": "\n", "\t": "\t", "\r": ""}
    return _UNSAFE.sub(lambda match: layout.get(match[0], _spell_out(match)), text)
