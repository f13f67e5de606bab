"""The rows of the kernel's table of system calls."""

import re
from collections import namedtuple

from harness import ROOT

Call = namedtuple("Call", "number result name types")

SYSTEM_CALLS = [
    Call(int(number), *rest) for number, *rest in re.findall(
        r"^CALL\d\((\d+), ([^,]+), (\w+),? ?(.*)\)",
        (ROOT / "kernel/call/calls.def").read_text(), re.MULTILINE)
]
