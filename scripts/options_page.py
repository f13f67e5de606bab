"""Writes the option reference from the Kconfig files, or checks that it is up to date."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import kconfiglib
from kconfiglib import Choice, MenuNode, Symbol, expr_str

from config_tree import Tree

INTRODUCTION = """\
# Options

Every option of `make menuconfig`, in the order of the menu. A defconfig or a fragment spells each
name with the prefix `CONFIG_`. `make docs` writes this page from the Kconfig files.
"""


def children(parent: MenuNode) -> Iterator[MenuNode]:
    node = parent.list
    while node:
        yield node
        node = node.next


def condition(expression: object) -> str:
    """An expression as code, or nothing if it always holds. The terms left out are plumbing."""
    terms = [
        term for term in kconfiglib.split_expr(expression, kconfiglib.AND)
        if not isinstance(term, Choice) and expr_str(term) not in ("y", "!EXTERNAL_APP")
    ]
    texts = [f"({t})" if "||" in t and len(terms) > 1 else t for t in map(expr_str, terms)]
    return f"`{' && '.join(dict.fromkeys(texts))}`" if terms else ""


def guarded(text: str, expression: object) -> str:
    return f"{text} if {condition(expression)}" if condition(expression) else text


def facts(node: MenuNode) -> Iterator[str]:
    defaults = [guarded(f"`{expr_str(value)}`", when) for value, when in node.orig_defaults]
    if defaults:
        yield f"Default: {', else '.join(defaults)}."
    elif isinstance(node.item, Choice):
        yield "Default: the first."
    elif node.item.orig_type == kconfiglib.BOOL and not node.item.choice:
        yield "Default: `n`."
    ranges = [guarded(f"{low.name} to {high.name}", when) for low, high, when in node.orig_ranges]
    if ranges:
        yield f"Range: {', else '.join(ranges)}."
    if needs := condition(node.prompt[1]):
        yield f"Needs {needs}."


def paragraphs(node: MenuNode) -> list[str]:
    """The facts and the help. Outside code, Markdown would take '<' for the start of a tag."""
    parts = re.split(r"(`[^`]*`)", node.help or "")
    text = "".join(part if part[:1] == "`" else re.sub(r"([<*])", r"\\\1", part) for part in parts)
    return [paragraph for paragraph in (" ".join(facts(node)), text) if paragraph]


def blocks(parent: MenuNode, depth: int) -> Iterator[str]:
    """A menu's own options first, so that none seems to belong to the submenu before it."""
    for node in sorted(children(parent), key=lambda node: node.item is kconfiglib.MENU):
        if node.item is kconfiglib.MENU:
            yield f"{'#' * depth} {node.prompt[0]}"
        elif isinstance(node.item, Choice) and node.prompt:
            yield f"**{node.prompt[0]}** (one of the following)"
            yield from paragraphs(node)
        elif isinstance(node.item, Symbol) and node.prompt:
            entry = "\n\n".join([f"**`{node.item.name}`**: {node.prompt[0]}", *paragraphs(node)])
            yield "- " + re.sub(r"\n(?=.)", "\n  ", entry) if node.item.choice else entry
        yield from blocks(node, depth + (node.item is kconfiglib.MENU))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare, and write nothing")
    parser.add_argument("page", type=Path)
    args = parser.parse_args()

    text = "\n".join([INTRODUCTION, *(f"{block}\n" for block in blocks(Tree().kconf.top_node, 2))])
    if not args.check:
        args.page.write_text(text, encoding="utf-8")
    elif not args.page.exists() or args.page.read_text(encoding="utf-8") != text:
        sys.exit(f"{args.page} is out of date: run 'make docs'")


if __name__ == "__main__":
    main()
