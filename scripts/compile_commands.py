"""Prints the compilation database, for editors, of the objects that the given lists name."""

import json
import os
import sys
from pathlib import Path


def entry(object_file: str) -> dict[str, str]:
    command = Path(f"{object_file}.cmd").read_text().strip()
    *_, source, _, output = command.split()  # ... -c SOURCE -o OUTPUT
    return {
        "directory": os.getcwd(),
        "file": os.path.abspath(source),
        "output": output,
        "command": command,
    }


if __name__ == "__main__":
    objects = [name for path in sys.argv[1:] for name in Path(path).read_text().split()]
    print(json.dumps([entry(name) for name in objects], indent=2))
