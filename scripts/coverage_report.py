"""Gives the line coverage of kernel/ from the runs that coverage_record.sh has recorded.

Documentation/coverage.md says what counts as a line, and as run.
"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import coverage_lines
import coverage_unlinked
from coverage_lines import Line, Lines

# The code of a macro belongs to the line that uses it.
COMMENT_OR_MACRO = re.compile(r"/\*[\s\S]*?\*/|^#define(.*\\\n)+.*", re.MULTILINE)

# Outside a function, nothing but braces and keywords, or variables with no initial value.
NOT_A_STATEMENT = re.compile(
    r"(?!\t).*|(\s|[{};]|else\b|do\b)*|\s*(?!return\b|goto\b)\w+ [\w *,]+(\[[^]]*\])?;\s*"
)


def read_records(records: Path) -> tuple[Lines, int, int]:
    """Also returns how many images and runs there were."""
    found, configurations, counts = Lines(), {}, []
    for elf in sorted(records.glob("*/image.elf")):
        runs = list(filter(None, map(coverage_lines.executed_addresses, elf.parent.glob("run-*"))))
        image = coverage_lines.read(elf, set().union(*runs)) if runs else Lines()
        if image.sources:
            found.join(image)
            counts.append(len(runs))
            if (elf.parent / "generated").exists():
                configurations[elf.parent / "generated"] = image.sources
    for unlinked in coverage_unlinked.read(configurations):
        found.join(unlinked)
    return found, len(counts), sum(counts)


def statements_in(path: Path) -> Iterator[tuple[Line, str, bool]]:
    """Each line that could give code, its text, and whether it only continues a statement."""
    text = COMMENT_OR_MACRO.sub(lambda found: "\n" * found[0].count("\n"), path.read_text())
    before = ""
    for number, line in enumerate(text.split("\n"), 1):
        bare = line.strip()
        if not NOT_A_STATEMENT.fullmatch(line):
            continues = bare.startswith(("?", ":")) or not before.endswith((*";{}):", "else", "do"))
            yield (str(path), number), bare, continues
        if bare and not bare.startswith("#"):
            before = bare


def has_run(found: Lines, line: Line, text: str, continues: bool) -> bool:
    """The marks of statements do not suffice: LTO drops them from whole functions."""
    return (
        line in found.begun or line in found.witnessed or (continues and line in found.touched)
        or (text.startswith("return") and line in found.past_tests)
    )


def judge(found: Lines) -> tuple[dict[Line, str], set[Line]]:
    """The lines that count and those that ran. A file that was never compiled counts whole."""
    compiled = {file for source in found.sources for file in coverage_unlinked.with_headers(source)}
    lines, run = {}, set()
    for path in sorted(Path("kernel").rglob("*.[ch]")):
        for line, text, continues in statements_in(path):
            if line in found.with_code or str(path) not in compiled:
                lines[line] = text
            if has_run(found, line, text, continues):
                run.add(line)
    return lines, run


def print_table(lines: set[Line], run: set[Line]) -> None:
    def by_folder(chosen: set[Line]) -> Counter[str]:
        return Counter(f"{Path(file).parent}/" for file, _ in chosen)

    totals, runs = by_folder(lines), by_folder(run)
    rows = [(folder, totals[folder], runs[folder]) for folder in sorted(totals)]
    print(f"{'Folder':16} {'Lines':>6} {'Run':>6} {'%':>6}")
    for name, total, done in (*rows, ("Total", len(lines), len(run))):
        print(f"{name:16} {total:6} {done:6} {1000 * done // total / 10:6.1f}")  # never rounded up


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--least", type=float, default=0, help="fail below this percentage")
    parser.add_argument("records", type=Path, help="also gets the list uncovered.txt")
    args = parser.parse_args()

    found, images, runs = read_records(args.records)
    lines, run = judge(found)
    listing = args.records / "uncovered.txt"
    listing.write_text("".join(
        f"{file}:{number}: {text}\n"
        for (file, number), text in lines.items() if (file, number) not in run
    ))
    print(f"Lines of kernel/ that ran as firmware, in {runs} runs of {images} images")
    print_table(set(lines), run)
    print(f"The others are listed in {listing}")
    if 100 * len(run) < args.least * len(lines):
        sys.exit(f"The coverage is below {args.least:g} %")


if __name__ == "__main__":
    main()
