"""The figures that two places show are the same in both."""

import re

import bench
from bench_tables import Results
from harness import ROOT
from manual.pages import example, rows

PAGE = ROOT / "Documentation/benchmarks.md"


def table(title):
    """The cells of the benchmark page's table, by the name of each row."""
    text = PAGE.read_text().partition(f"### {title}\n\n")[2].partition("\n\n")[0]
    return {name: cells for name, *cells in rows(text)}


def column(title, number=0):
    return {name: int(cells[number]) for name, cells in table(title).items() if cells[number]}


def test_the_headlines_are_those_of_the_benchmark_page():
    cycles = table("Cycles: bench_flash")
    peers = re.search(r"Footprint application, Thumb(.*)", PAGE.read_text())[1].replace(",", "")
    expected = [
        *([cycles[name][0], min(cycles[name][1:-1], key=int)]
          for name in ("yield", "mutex", "handoff", "irq", "tick")),
        [cycles["geometric mean"][-1], "1"],
        [table("Bytes")["flash of bench_size"][0], min(re.findall(r"\d+", peers), key=int)],
    ]
    shown = [[cell.replace(",", "") for cell in row[1:]] for row in rows(example("headlines"))]
    assert shown == expected


def test_the_pages_own_figures_give_its_tables_and_its_chart_again(tmp_path):
    """This is what 'make bench-page' adds to 'make bench'."""
    cycles = {image: column(f"Cycles: {image}") for image in bench.TIMED}
    for number, crowd in enumerate(bench.CROWDED, 1):
        cycles[crowd] = column("Cycles: bench_fast with more tasks", number)
    (tmp_path / PAGE.name).write_text(bench.FIGURES.sub("", PAGE.read_text()))
    bench.write_page(tmp_path / PAGE.name, Results(cycles, column("Bytes")))
    for name in (PAGE.name, "images/benchmarks.svg"):
        assert (tmp_path / name).read_text() == (PAGE.parent / name).read_text()
