"""How each command of the manual is checked. The first pattern that fits counts; * is any text."""

from fnmatch import fnmatchcase

from harness import ROOT
from manual import checks
from manual.checks import gives, holds, narrowed, opens_the_menu, prints, records, run_by
from manual.pages import example

VERSION = (ROOT / "VERSION").read_text().strip()
SAVED = example("saved-configuration")
WAS_LOADED = "^CONFIG_OPTIMIZE_SIZE=y"
MIXED = (ROOT / "defconfigs/mixed_rr_defconfig").read_text()
SMALL = "CONFIG_LED=y\nCONFIG_OPTIMIZE_SIZE=y\n"

SAMPLER = {
    "path/to/sampler/Makefile": example("sampler-makefile"),
    "path/to/sampler/app.config": example("sampler-config"),
    "path/to/sampler/sampler.c": example("sampler-source"),
}
SAMPLER_OPTION = {"path/to/sampler/Kconfig": 'config RATE\n\tint "Rate"\n\tdefault 1\n'}
HELLO = {
    "path/to/hello/Makefile": example("hello-makefile"),
    "path/to/hello/hello.c": example("hello-source"),
}

STATISTICS = r"^Tasks\n(.*\n)+1000 +root "
COMPARED = ["build/compare.html", "build/compare.csv"]
COLLECTS = narrowed("TEST_JOBS=0 PYTEST_ADDOPTS=--collect-only", gives(r"^tests/\S+::test_"))


def blinker(folder):
    return {f"{folder}/Makefile": "obj-y += main.o\n", f"{folder}/main.c": example("blinker")}


def removes(*names):
    def check(reader, command):
        reader.type("make kernel/lib/fifo.o")
        assert all(reader.path(name).exists() for name in names)
        reader.type(command)
        assert not any(reader.path(name).exists() for name in names)

    return check


def enters_the_sampler(reader, command):
    gives(given=SAMPLER)(reader, command)
    reader.path("path/to").mkdir(parents=True)
    reader.path("path/to/mos").symlink_to(reader.tree)


def builds_hello(reader, command):
    is_new = not reader.path("path/to/hello").exists()
    gives(writes=["build/programs/hello.mpi"], given=HELLO if is_new else {})(reader, command)


BUILDING = {
    "make setup run": gives("MOS demo", STATISTICS, writes=["build/stats.json"]),
    "make help": gives("^  menuconfig ", "^  sam7-p256_defconfig "),
    "make menuconfig": opens_the_menu("Board and processor"),
    "make menuconfig APP=*": opens_the_menu("External application", SAMPLER | SAMPLER_OPTION),
    "make NAME_defconfig": holds(".config", WAS_LOADED, {"NAME_defconfig": SAVED}),
    "make NAME.config": holds(".config", WAS_LOADED, {"NAME.config": SAVED}),
    "make defconfig DEFCONFIG=file": holds(".config", WAS_LOADED, {"file": SAVED}),
    "make savedefconfig": holds("defconfig", "^CONFIG_SCHED_ROUND_ROBIN=y"),
    "make olddefconfig": holds(".config", "^CONFIG_LTO=y", {".config": "CONFIG_SEM=y\n"}),
    "make randconfig *": gives(writes=[".config"]),
    "make *_defconfig": gives(writes=[".config"]),
    "make -j2": gives(writes=["build/mos.elf", "build/mos.bin", "build/mos.map",
                              "build/compile_commands.json"]),
    "make *_defconfig all": gives(writes=["build/mos.bin"]),
    "make kernel/lib/fifo.o": gives("CC +kernel/lib/fifo.o"),
    "make size": gives(r"^kernel/sched +\d+ +\d+$", "^Total"),
    "make size SIZE_BY=file": gives(r"^apps/demo/demo.c +\d+ +\d+$"),
    "make sam7sim": gives(),
    "make distclean": removes("build/obj", ".config"),
    "make clean": removes("build/obj"),
}

RUNNING = {
    "make run": gives(STATISTICS, writes=["build/stats.json"]),
    "make APP=path/to/app run": gives("^LED1 +PA18 +1[12]$", given=blinker("path/to/app")),
    "make APP=path/to/sampler run": prints(example("sampler-output"), SAMPLER),
    "cd path/to/sampler": enters_the_sampler,
    "make -C path/to/mos *": prints(example("sampler-output")),
    "make run *tour.script*": gives("spawned by the button", "PID PARENT"),
    "make run *--usart0 pty*": checks.echoes_on_a_pseudo_terminal,
    "make run *--vcd pins.vcd*": holds("pins.vcd", "PA18"),
    "make mps2-an385_defconfig run": gives("MOS demo", STATISTICS, "USERLED0"),
    "make run *--qemu=tcp:127.0.0.1:*": checks.echoes_on_a_socket,
    "make deadlines_*_defconfig run": checks.meets_the_deadline_table,
    "make inversion_*_defconfig run": checks.meets_the_inversion_table,
    "make ref_*_defconfig run RUN_SECONDS=10": checks.meets_the_table_of_shares,
    "sam7sim ?OPTION?... IMAGE": checks.shows_its_usage,
    "build/sim/sam7sim *--profile profile.txt*": holds("profile.txt", r"^\[functions\]"),
}

ON_A_BOARD = {
    "make commands.config flash": gives(
        "Flashed and verified", given={"commands.config": example("host-commands")}),
    "make *flash": gives("Flashed and verified"),
    "make *flash [As]*": gives("Flashed and verified", "MOS demo"),
    "make debug": checks.debugs,
    "make monitor *": records("build/monitor.capture", then="Tasks"),
    "mosctl stats * --json": gives('"cpu_percent"'),
    "mosctl stats *": gives(STATISTICS),
    "mosctl run * -o stats.json *": gives(STATISTICS, writes=["stats.json"]),
    "mosctl record * run.cap": records("run.cap"),
    "mosctl top *": checks.shows_live_tasks,
    "mosctl trace *": gives(writes=["trace.json", "t.png"]),
    "mosctl graph *": holds("programs.svg", ">blink"),
    "mosctl faults *": gives("^No fault was reported"),
    "mosctl ping *": gives("The target answers"),
    "mosctl spawn *": gives(r"^1\d\d\d$"),
    "mosctl kill *": gives(),
    "mosctl power *": gives(),
}

LOADING = {
    "make program PROGRAM=path/to/hello": builds_hello,
    "sed -i * path/to/hello/Makefile": holds("path/to/hello/Makefile", "version := 2"),
    "mosctl load *": gives("hello"),
    "mosctl programs *": prints(example("two-versions")),
    "mosctl remove *": gives(),
    "export PATH=*": gives(),
    "mosctl run * --flash board.img": gives("^hello 1\nhello 2$"),
}

MEASURING = {
    "make compare": gives("mixed_rr", "mixed_prio", "mixed_multilevel", "mixed_edf",
                          writes=COMPARED),
    "make compare *~/mine_defconfig*": gives(
        "mixed_edf", "mine", writes=COMPARED, given={"~/mine_defconfig": MIXED}),
    "make compare * APP=~/app *": gives(writes=COMPARED, given={
        "a_defconfig": SMALL, "b_defconfig": SMALL + "CONFIG_SCHED_PRIORITY=y\n",
        **blinker("~/app")}),
    "make -j2 bench": run_by("tests/bench/test_budget.py"),
    "make bench-page": narrowed("PYTHON=echo", gives(  # test_figures.py runs the rest
        "^scripts/bench.py .* --page Documentation/benchmarks.md$")),
    "make option-costs": narrowed("COST_OPTIONS=QUEUE", gives(r"^QUEUE: Cost .* \+[\d,]+ bytes")),
    "make O=build/profile *": holds("build/profile/cycles.txt", r"^\[functions\]"),
    "make -C tools/sam7sim speed": gives("^ARM in flash .* real time"),
}

INSTALLING = {
    "make dist": gives(writes=[f"build/mos-{VERSION}.tar.gz"]),
    "python3 -m venv *": gives(writes=["~/mos-venv/pyvenv.cfg"]),
    ". ~/mos-venv/bin/activate": gives(),
    "pip install *": gives("Successfully installed mosctl"),
    "pip wheel *": gives(writes=[f"build/mosctl-{VERSION}-py3-none-any.whl"]),
    "mosctl --version": gives(f"^mosctl {VERSION}$"),
    "PYTHONPATH=* -m mosctl --help": gives("^usage: mosctl"),
}

CHECKING = {
    "make test*": COLLECTS,
    "make setup test": COLLECTS,
    "make coverage": narrowed("TEST_JOBS=0 TESTS=the_sample_test", gives(
        "kernel/sched", writes=["build/kernel-coverage/uncovered.txt"])),
    "make lint*": narrowed("CHECKER=shellcheck", gives("LINT +(shellcheck|flake8)")),
    "make format": holds("new.c", "^int x;$", {"new.c": "int   x ;\n"}),
    "make docs": holds("Documentation/options.md", "`LTO`", {"Documentation/options.md": ""}),
    "make docs-check": gives(),
}

CHECKS = CHECKING | MEASURING | INSTALLING | BUILDING | RUNNING | ON_A_BOARD | LOADING


def pattern_for(command):
    return next((pattern for pattern in CHECKS if fnmatchcase(command, pattern)), None)
