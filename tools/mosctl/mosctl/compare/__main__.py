"""The command line that scripts/compare.mk uses. It runs in the top folder of MOS."""

import signal
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from pathlib import Path

from .. import sheets
from ..errors import Failure
from ..files import read_file, write_file
from ..options import seconds
from ..output import tell
from . import metrics, page
from .trial import Bench, Trial

_MAX_CONFIG_BYTES = 1 << 20


def _arguments() -> Namespace:
    parser = ArgumentParser(prog="make compare", usage='make compare CONFIGS="NAME_defconfig ..."')
    parser.add_argument("--make", required=True)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--sim", required=True)
    parser.add_argument("--seconds", type=seconds, required=True)
    parser.add_argument("--with", dest="fragments", action="append", default=[])
    parser.add_argument("configs", nargs="+", metavar="CONFIGS")
    return parser.parse_args()


def _find(name: str) -> Path:
    for path in (Path(name).expanduser(), Path("defconfigs", name)):
        if path.is_file():
            return path
    raise Failure(f"there is no {name}, as a path or in defconfigs/; `make help` lists ours")


def _read(path: Path) -> bytes:
    """All are read before the first build, which may replace one that an earlier run left."""
    return read_file(path, _MAX_CONFIG_BYTES, "a configuration")


def _trials(paths: list[Path]) -> list[Trial]:
    """Names hold no folder, so that they are the same for whoever repeats the comparison."""
    seen: Counter[str] = Counter()
    trials = []
    for path in paths:
        name = path.name.removesuffix("_defconfig") or path.name
        seen[name] += 1
        trials.append(Trial(name if seen[name] == 1 else f"{name} ({seen[name]})", _read(path)))
    return trials


def _compare(args: Namespace) -> int:
    if not args.seconds:
        raise Failure("COMPARE_SECONDS must be more than 0")
    trials = _trials([_find(name) for name in args.configs])
    fragments = [_read(_find(name)) for name in args.fragments]
    bench = Bench(args.make, args.sim, args.seconds, fragments)
    for place, trial in enumerate(trials, 1):
        if not bench.interrupted:
            folder = args.out / "compare" / str(place)
            bench.measure(trial, folder, f"[{place}/{len(trials)}] {trial.name}")

    write_file(args.out / "compare.csv", sheets.render(metrics.csv_rows(trials)))
    write_file(args.out / "compare.html", page.render(trials))
    print(f"\n{metrics.brief(trials)}\n")
    print(f"The report is {args.out / 'compare.html'}, and its figures are in compare.csv.")
    for trial in trials:
        for remark in trial.remarks:
            tell(f"{trial.name}: {remark}")
    return 1 if any(trial.error for trial in trials) else 0


if __name__ == "__main__":
    try:
        sys.exit(_compare(_arguments()))
    except Failure as failure:
        tell(str(failure))
        sys.exit(failure.status)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
