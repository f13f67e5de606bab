"""The most stack that a function of an image can use, from its frames and its call graph."""

import functools
import re

from harness import run

# The kernel's one call through a pointer that stays on the caller's stack.
_THROUGH_POINTERS = {"wait_end_matching": ("joins", "satisfy_waiter", "index_of_event")}


def _frames(image):
    """The largest frame of each function that the compiler described, by address."""
    text = run("arm-none-eabi-readelf", "--debug-dump=frames", image.elf).stdout
    parts = re.split(r" FDE .* pc=(\w+)\.\.", text)[1:]
    return {
        int(start, 16): max(map(int, re.findall(r"DW_CFA_def_cfa_offset: (\d+)", rules)), default=0)
        for start, rules in zip(parts[::2], parts[1::2])
    }


class StackDepths:
    def __init__(self, image):
        text = run("arm-none-eabi-objdump", "-d", "--no-show-raw-insn", image.elf).stdout
        parts = re.split(r"^(\w+) <([^.>]+).*>:$", text, flags=re.MULTILINE)[1:]
        starts = [int(start, 16) for start in parts[::3]]
        self._frames = _frames(image)
        self._names = dict(zip(starts, parts[1::3]))
        self._code = dict(zip(starts, parts[2::3]))

    def _named(self, names):
        return [start for start, name in self._names.items() if name in names]

    def _callees(self, start):
        name = self._names[start]
        if name == "arch_leave_task":  # it goes on with a fresh stack
            return []
        if stub := re.fullmatch(r"__(.+)_(veneer|from_thumb|from_arm)", name):
            return self._named([stub[1]])
        targets = {int(at, 16) for at in re.findall(r"\tb[\w.]*\t(\w+) <", self._code[start])}
        others = targets.intersection(self._names) - {start}
        return [*others, *self._named(_THROUGH_POINTERS.get(name, ()))]

    @functools.cache
    def _depth(self, start):
        return self._frames.get(start, 0) + max(map(self._depth, self._callees(start)), default=0)

    def deepest(self, names):
        """(bytes, name) for the deepest of those functions that the image has."""
        return max((self._depth(start), self._names[start]) for start in self._named(names))
