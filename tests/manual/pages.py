"""What the pages of the manual hold: commands, examples, names and links."""

import functools
import re
import shlex
from dataclasses import dataclass, field

from markdown_it import MarkdownIt

from harness import ROOT

MARK = re.compile(r"<!-- example: ([\w-]+) -->\s*")
# Text in backticks is a command if it has one of these programs and an argument.
COMMAND = re.compile(
    r"(\w+=\S+ )*(\S*/)?(make|mosctl|sam7sim|pip|python3?|pytest|git|tar|sudo|apt|apt-get|sh|cd"
    r"|openocd|gdb\S*|qemu\S*|arm-none-eabi-\S+|clang\S*|\S+\.(py|sh)) "
)
COMMAND_HEADINGS = ("Command", "GDB command", "Action")


@dataclass
class Page:
    name: str  # from the top of the tree
    blocks: list = field(default_factory=list)  # the commands of each sh block
    spans: list = field(default_factory=list)  # all that is in backticks
    examples: list = field(default_factory=list)  # (name, text) of each marked block or table
    unmarked: list = field(default_factory=list)  # the lines at which the others start
    links: list = field(default_factory=list)
    anchors: set = field(default_factory=set)

    @property
    def block_commands(self):
        return [command for block in self.blocks for command in block]

    @property
    def inline_commands(self):
        return [span for span in self.spans if COMMAND.match(span)]


def parse(name, text):
    page = Page(name)
    tokens = MarkdownIt("commonmark").enable("table").parse(text)
    for before, token in zip([None, *tokens], tokens):
        mark = before and before.type == "html_block" and MARK.fullmatch(before.content.lstrip())
        if token.type == "inline":
            _read_inline(page, token, is_heading=before.type == "heading_open")
        elif token.type == "fence" and token.info == "sh":
            page.blocks.append(_commands(token.content))
        elif token.type in ("fence", "code_block", "table_open"):
            is_table = token.type == "table_open"
            source = "\n".join(text.splitlines()[slice(*token.map)])
            if mark:
                page.examples.append((mark[1], source if is_table else token.content))
            elif not is_table or _lists_other_commands(source):
                page.unmarked.append(token.map[0] + 1)
    return page


def _read_inline(page, token, is_heading):
    if is_heading:
        page.anchors.add(re.sub(r"[^\w\- ]", "", token.content.lower()).replace(" ", "-"))
    for child in token.children:
        if child.type == "code_inline":
            page.spans.append(child.content)
        elif child.type in ("link_open", "image"):
            page.links.append(child.attrGet("href") or child.attrGet("src"))


def _commands(block):
    lines = block.replace("\\\n", "").splitlines()
    return [command for line in lines if (command := re.sub(r"(^|\s+)#.*", "", line))]


def _lists_other_commands(table):
    """Such as GDB's. Those for the host's shell are found as any others in backticks are."""
    is_list = table.split("|")[1].strip() in COMMAND_HEADINGS
    return is_list and not all(COMMAND.match(span) for span in first_column(table))


def rows(table):
    """The cells of each row below the heading."""
    lines = table.splitlines()[2:]
    return [[cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]


def first_column(table):
    """All that it has in backticks."""
    cells = (row[0].replace("\\|", "|") for row in rows(table))
    return [span for cell in cells for span in re.findall(r"`(.*?)`", cell)]


@functools.cache
def manual():
    paths = [ROOT / "README.md", *sorted(ROOT.glob("Documentation/*.md"))]
    return [parse(str(path.relative_to(ROOT)), path.read_text()) for path in paths]


def example(name):
    """The text of the block or table below <!-- example: name -->."""
    (text,) = [text for page in manual() for marked, text in page.examples if marked == name]
    return text


def lone_commands(pages):
    """The commands in backticks that no block has, by the name of the first page with each."""
    def repeats(short, full):
        short, full = shlex.split(short), shlex.split(full)
        return short[0] == full[0] and set(short) <= set(full)

    in_blocks = [command for page in pages for command in page.block_commands]
    first_page = {}
    for page in pages:
        for command in page.inline_commands:
            if not any(repeats(command, full) for full in in_blocks):
                first_page.setdefault(command, page.name)
    return {
        page.name: [command for command, name in first_page.items() if name == page.name]
        for page in pages
    }


def shows(shown, output):
    """Whether the output has the lines of a page in a row.

    A line '...' stands for any lines, and a checksum, an address or a size for any other.
    """
    def pattern(line):
        if line.strip() == "...":
            return r"(?:.*\n)*?"
        words = (
            r"\w+" if re.fullmatch(r"(0x)?[\da-f]{8}|[2-9]\d{3}|\d{5,}", word) else re.escape(word)
            for word in line.split()
        )
        return " *" + " +".join(words) + r" *\n"

    return re.search("(?m)^" + "".join(map(pattern, shown.splitlines())), output) is not None
