"""Which instructions show by running that their statement ran.

The compiler may compute a value ahead of the if that needs it, so most arithmetic shows nothing.
"""

import re

_INSTRUCTION = re.compile(r"^ +(\w+):\t(\w+)\S*\t?(.*)", re.MULTILINE)
_CONDITIONAL = re.compile(
    r"cbn?z|it[te]*|(?!(?:movs|lsls|bics|adcs|sbcs|rscs|muls|[us]?mlal?s|[us]mulls|teq|svc)$)"
    r"\w+(?:eq|ne|cs|cc|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)"
)
_NEVER_AHEAD = re.compile(r"(?:ld|st)[rm]\w*|b|bl|bl?x|svc|cmp|cmn|tst|teq")
_CONSTANT_OR_SPILL = re.compile(r"\[(?:pc|sp)\b")
_WRITES_PC = re.compile(r"^pc,|pc}")


def witnesses(disassembly: str) -> tuple[set[int], set[int]]:
    """Those that do so for any statement, and those after which a jump comes before any test."""
    in_place, past_tests, leads_to_jump = set(), set(), False
    for address, mnemonic, operands in reversed(_INSTRUCTION.findall(disassembly)):
        conditional = bool(_CONDITIONAL.fullmatch(mnemonic))
        if conditional or mnemonic in ("b", "bx") or _WRITES_PC.search(operands):
            leads_to_jump = not conditional
        if leads_to_jump:
            past_tests.add(int(address, 16))
        if conditional or _NEVER_AHEAD.fullmatch(mnemonic):
            if conditional or not _CONSTANT_OR_SPILL.search(operands):
                in_place.add(int(address, 16))
    return in_place, past_tests
