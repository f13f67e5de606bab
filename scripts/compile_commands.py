"""Prints the compilation database of the objects that the given lists name.

Editors read it with Clang, so each command also spells out what GCC takes for granted.
"""

import functools
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

# Clang refuses these, and they have no bearing on what the source means.
GCC_ONLY = (
    "-mthumb-interwork", "-fno-inline-small-functions", "-fno-partial-inlining",
    "-fno-tree-loop-distribute-patterns",
)

LIKE_GCC = (
    "-ffreestanding",  # the compiler's <stdatomic.h>, not the C library's
    "-Wno-attributes",
    "-fshort-enums",
    *(f"-U__{kind}32_TYPE__" for kind in ("INT", "UINT", "INT_LEAST", "UINT_LEAST")),
    "-D__INT32_TYPE__=long", "-D__UINT32_TYPE__=unsigned long",
    "-D__INT_LEAST32_TYPE__=long", "-D__UINT_LEAST32_TYPE__=unsigned long",
)


@functools.cache
def library_headers(compiler: tuple[str, ...]) -> str:
    """The folder of the C library's headers."""
    rule = subprocess.check_output(
        [*compiler, "-M", "-xc", "-"], input="#include <errno.h>", text=True
    )
    header = next(word for word in rule.split() if word.endswith("/errno.h"))
    return os.path.realpath(os.path.dirname(header))


def entry(object_file: str) -> dict[str, str]:
    words = shlex.split(Path(f"{object_file}.cmd").read_text())
    *_, source, _, output = words  # ... -c SOURCE -o OUTPUT
    compiler = words[:next(n for n, word in enumerate(words) if word.startswith("-"))]
    flags = [word for word in words[len(compiler):] if word not in GCC_ONLY]
    implied = [*LIKE_GCC, "-idirafter", library_headers(tuple(compiler))]
    return {
        "directory": os.getcwd(),
        "file": os.path.abspath(source),
        "output": output,
        "command": shlex.join([*compiler, *implied, *flags]),
    }


if __name__ == "__main__":
    objects = [name for path in sys.argv[1:] for name in Path(path).read_text().split()]
    print(json.dumps([entry(name) for name in objects], indent=2))
