"""Sets every switch at once, for randconfig and its kin. What the tree has loaded stays pinned."""

import random
from collections.abc import Iterator

from kconfiglib import Choice, Symbol

from config_tree import Tree

_YES = 2


def all_to(tree: Tree, on: bool) -> None:
    pinned = _pinned(tree)
    for item in _questions(tree):
        if isinstance(item, Symbol):
            _attempt(item, max(item.assignable) if on else min(item.assignable), pinned)


def at_random(tree: Tree, seed: int) -> None:
    """Numbers keep their defaults: drawn at random, most would not fit in memory together."""
    draw = random.Random(seed)
    pinned = _pinned(tree)
    for item in _questions(tree):
        if isinstance(item, Choice):
            members = [member for member in item.syms if member.visibility]
            _attempt(draw.choice(members), _YES, pinned)
        else:
            _attempt(item, draw.choice(item.assignable), pinned)


def _pinned(tree: Tree) -> dict[Symbol, str]:
    symbols = (tree.kconf.syms[setting.name] for setting in tree.settings)
    return {symbol: symbol.str_value for symbol in symbols}


def _is_open(item: object) -> bool:
    if isinstance(item, Choice):
        return item.selection is not None
    return isinstance(item, Symbol) and not item.choice and len(item.assignable) > 1


def _questions(tree: Tree) -> Iterator[Symbol | Choice]:
    """Each open switch and choice once. An answer can open one that comes earlier in the menu."""
    waiting = [node.item for node in tree.kconf.node_iter(unique_syms=True)]
    while item := next(filter(_is_open, waiting), None):
        waiting.remove(item)
        yield item


def _attempt(symbol: Symbol, value: int, pinned: dict[Symbol, str]) -> None:
    before = symbol.choice.selection if symbol.choice else symbol
    before_value = before.tri_value
    symbol.set_value(value)
    if any(other.str_value != held for other, held in pinned.items()):
        before.set_value(before_value)
