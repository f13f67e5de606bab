"""The subcommands. To add some, put a module here that lists them in COMMANDS.

Every module is imported on every run, so one that needs a slow library imports it where it is used.
"""

import importlib
import pkgutil
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Command:
    name: str
    purpose: str
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], int]  # gives the exit status, or raises Failure


def find_all() -> list[Command]:
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    modules = [importlib.import_module(f"{__name__}.{name}") for name in names]
    return sorted((c for module in modules for c in module.COMMANDS), key=lambda c: c.name)
