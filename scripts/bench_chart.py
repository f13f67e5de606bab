"""The benchmark page's chart: each kernel's cycles on the board's usual set-up, as SVG."""

from bench_tables import Cycles, peers

COLOURS = ("#1f6feb", "#c9ced6", "#a4abb6", "#7d8590", "#57606a")
COLUMNS, PANEL_WIDTH, BAR_WIDTH, ROW_HEIGHT, MARGIN, TOP = 5, 168, 118, 15, 16, 76


def _text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}"{style}>{words}</text>'


def _bar(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.1f}" height="12" fill="{colour}"/>'


def _panel(x: int, y: int, workload: str, figures: list[int]) -> list[str]:
    parts = [_text(x, y, workload, ' font-weight="bold"')]
    for row, (cycles, colour) in enumerate(zip(figures, COLOURS)):
        width, top = BAR_WIDTH * cycles / max(figures), y + 7 + row * ROW_HEIGHT
        parts += [_bar(x, top, width, colour), _text(x + width + 4, top + 10, str(cycles))]
    return parts


def draw(ours: Cycles) -> str:
    kernels = {"MOS": ours, **peers(1)}
    workloads = [name for name in ours if all(name in cycles for cycles in kernels.values())]
    panel_height = 32 + ROW_HEIGHT * len(kernels)
    width = 2 * MARGIN + COLUMNS * PANEL_WIDTH
    height = TOP + panel_height * -(-len(workloads) // COLUMNS)

    title = "Simulated cycles at 48 MHz from flash; fewer is better. Each panel has its own scale."
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}"'
        ' font-family="sans-serif" font-size="12">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        _text(MARGIN, 22, title, ' font-size="14"'),
    ]
    for index, (name, colour) in enumerate(zip(kernels, COLOURS)):
        x = MARGIN + index * PANEL_WIDTH
        parts += [_bar(x, 34, 12, colour), _text(x + 17, 44, name)]
    for index, workload in enumerate(workloads):
        row, column = divmod(index, COLUMNS)
        parts += _panel(MARGIN + column * PANEL_WIDTH, TOP + row * panel_height, workload,
                        [cycles[workload] for cycles in kernels.values()])
    return "\n".join([*parts, "</svg>", ""])
