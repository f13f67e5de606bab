"""Gives the line coverage of kernel/ from the runs that coverage_record.sh has recorded.

Documentation/coverage.md says what counts as a line, and as run.
"""

import argparse
import re
import sys
from collections import Counter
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


def statements_in(path: Path) -> dict[Line, str]:
    text = COMMENT_OR_MACRO.sub(lambda found: "\n" * found[0].count("\n"), path.read_text())
    return {
        (str(path), number): line.strip()
        for number, line in enumerate(text.split("\n"), 1) if not NOT_A_STATEMENT.fullmatch(line)
    }


def lines_that_count(found: Lines) -> dict[Line, str]:
    """In a file that was never compiled, every statement is taken to give code."""
    compiled = {file for source in found.sources for file in coverage_unlinked.with_headers(source)}
    return {
        line: text
        for path in sorted(Path("kernel").rglob("*.[ch]"))
        for line, text in statements_in(path).items()
        if line in found.with_code or str(path) not in compiled
    }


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
    lines = lines_that_count(found)
    run = found.run.intersection(lines)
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
