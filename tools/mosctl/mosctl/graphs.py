"""The process graph and the program graph, in Graphviz's language."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from .clock import Json
from .groups import object_text

_HANDLERS = "handlers"
_NODE_STYLES = {
    "root": 'shape=doubleoctagon, fillcolor="#fbe3b8"',
    "ordinary": 'shape=ellipse, fillcolor="#dbe7f7"',
    "source": 'shape=invhouse, fillcolor="#cfeedd"',
    "mos": 'shape=box, fillcolor="#e4e6e9"',
}
_NODE_KEYS = {"root": "root", "ordinary": "ordinary", "source": "source", "mos": "MOS"}
_EDGE_STYLES = {
    "spawn": 'color="#555b63", fontcolor="#555b63"',
    "communication": 'color="#2a62b0", fontcolor="#2a62b0", style=bold',
    "synchronisation": 'color="#c2501c", fontcolor="#c2501c", style=dashed',
}
_FIRST_PID = 1000


def _quoted(*lines: str) -> str:
    """Graphviz reads backslashes and HTML entities even in a plain string."""
    safe = (s.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for s in lines)
    return '"' + "\\n".join(safe) + '"'


def _origin(task: Json) -> str:
    """Without CONFIG_STATS_TASKS only the root can be told from the rest."""
    if task["origin"] in _NODE_STYLES:
        return str(task["origin"])
    return "root" if task["pid"] == _FIRST_PID else "ordinary"


class Graph:
    """Gathers summaries, so that it also knows tasks and streams that have left the history."""

    def __init__(self) -> None:
        self.tasks: dict[int, Json] = {}
        self._programs: list[Json] = []
        self._streams: dict[int, Json] = {}
        self._wakes: set[tuple[int | None, int, str]] = set()

    def add(self, summary: Json) -> None:
        self._programs = summary["programs"]
        self._streams |= {stream["number"]: stream for stream in summary["streams"]}
        for task in summary["tasks"]:
            pid = task["pid"]
            self.tasks[pid] = task
            for waker in task["wakers"]:
                self._wakes.add((waker["pid"], pid, object_text(waker)))
            awaited = task["waits_for"]
            if awaited and awaited["kind"] == "mutex" and awaited["pid"]:
                self._wakes.add((awaited["pid"], pid, object_text(awaited)))

    def _edges(self) -> Iterator[tuple[int | None, int, str, str, int]]:
        """From (None is a handler), to, kind, through what, and how many messages."""
        for pid, task in self.tasks.items():
            if task["parent"] or _origin(task) == "source":
                yield task["parent"] or None, pid, "spawn", "", 0
        for stream in self._streams.values():
            yield stream["sender"], stream["receiver"], "communication", "stream", stream["sent"]
        for waker, pid, through in self._wakes:
            carries_data = through.startswith(("queue ", "sender", "receiver"))
            yield waker, pid, "communication" if carries_data else "synchronisation", through, 0

    def processes(self) -> str:
        nodes = {
            f"task{pid}": ((task["name"], str(pid)), _origin(task))
            for pid, task in sorted(self.tasks.items())
        }
        return self._render("Processes", nodes, {pid: f"task{pid}" for pid in self.tasks})

    def programs(self) -> str:
        def identity(record: Json) -> tuple[str, int]:
            return record["name"], record["entry"]

        origins = {identity(program): "ordinary" for program in self._programs}
        origins |= {identity(task): _origin(task) for task in self.tasks.values()}
        ids = {program: f"program{n}" for n, program in enumerate(origins)}
        nodes = {ids[program]: (program[:1], origin) for program, origin in origins.items()}
        node_of = {pid: ids[identity(task)] for pid, task in self.tasks.items()}
        return self._render("Programs", nodes, node_of)

    def _render(
        self, title: str, nodes: Mapping[str, tuple[Sequence[str], str]], node_of: dict[int, str]
    ) -> str:
        edges: Counter[tuple[str, str, str, str]] = Counter()
        for source, target, kind, what, count in self._edges():
            start = _HANDLERS if source is None else node_of.get(source)
            if start and target in node_of:
                edges[start, node_of[target], kind, what] += count

        lines = [f'graph [label="{title}", labelloc=t, rankdir=LR, fontname=Helvetica]']
        lines += ['node [style=filled, color="#555b63", fontname=Helvetica, fontsize=11]']
        lines += ["edge [fontname=Helvetica, fontsize=9]"]
        for node, (label, origin) in nodes.items():
            lines.append(f"{node} [label={_quoted(*label)}, {_NODE_STYLES[origin]}]")
        if any(start == _HANDLERS for start, *_ in edges):
            lines.append(f'{_HANDLERS} [label="interrupts", shape=plain, style=""]')
        for (start, end, kind, what), count in sorted(edges.items()):
            text = _quoted(f"{what} ({count:,})" if count else what)
            lines.append(f"{start} -> {end} [label={text}, class={kind}, {_EDGE_STYLES[kind]}]")
        return "digraph mos {\n" + "".join(f"\t{line}\n" for line in [*lines, *_key()]) + "}\n"


def _key() -> Iterator[str]:
    yield 'subgraph cluster_key { label="Key"; color="#c4c9d0"; fontsize=10'
    for origin, style in _NODE_STYLES.items():
        yield f'\tkey_{origin} [label="{_NODE_KEYS[origin]}", {style}, fontsize=9, height=0.3]'
    keys = list(_NODE_STYLES)
    for start, end, (kind, style) in zip(keys, keys[1:], _EDGE_STYLES.items()):
        yield f'\tkey_{start} -> key_{end} [label="{kind}", {style}]'
    yield "}"
