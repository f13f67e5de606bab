"""The parsers in C, under libFuzzer, ASan and UBSan. Each file in targets/ states its properties.

A failure names the file that holds the case. To run it again, give that file to the program.
"""

import json
import re
from dataclasses import dataclass

import pytest

import seeds
from harness import ROOT, environment, run

TARGETS = "tests/fuzz/targets"
FLAGS = (
    "-std=gnu11", "-D_GNU_SOURCE", "-g", "-Wall", "-Werror", f"-I{TARGETS}", "-I.", "-Iinclude",
    "-Iarch/arm/include", "-Iarch/arm/at91sam7/include", "-Itools/sam7sim",
    "-Wno-format",  # a uint32_t is a long only on the target
)
FUZZING = (
    "-O1", "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all", "-no-pie",
    f"-fsanitize-coverage-ignorelist={TARGETS}/unguided.txt",
    # These two see addresses, which differ from run to run.
    "-fno-sanitize-coverage=stack-depth,trace-cmp",
)
QUICK_CASES = 5000


@dataclass(frozen=True)
class Target:
    seeds: object
    longest_case: int
    long_cases: int
    least_coverage: dict  # the percentage of each file's lines that the long run must reach
    libraries: tuple = ()


ALL = {
    "frames": Target(seeds.frames, 600, 1_500_000, {
        "frame.c": 100, "frame_read.c": 100, "requests.c": 85, "commands.c": 95,
    }),
    "program_image": Target(seeds.program_images, 1200, 1_500_000, {"image.c": 100}),
    "loader": Target(seeds.loader_sessions, 400, 200_000, {
        "loader.c": 95, "requests.c": 100, "store.c": 95, "versions.c": 80,
    }),
    "shell": Target(seeds.shell_lines, 120, 1_000_000, {"shell.c": 100}),
    "script": Target(seeds.scripts, 600, 2_000_000, {"script_read.c": 100, "parse.c": 100}),
    "firmware_image": Target(
        seeds.firmware_images, 3000, 1_200_000, {"image.c": 95, "symbols.c": 95}, ("-ldw", "-lelf")
    ),
    # The rest of memory.c does not read the file.
    "flash_file": Target(seeds.flash_files, 33, 100_000, {"memory.c": 25}),
}


def build(name, folder, *flags):
    source = f"{TARGETS}/{name}.c"
    run("clang", *flags, *FLAGS, *FUZZING, source, *ALL[name].libraries, "-o", folder / name)
    return folder / name


def fuzz(program, cases, folder):
    """Leaves the seeds in `folder`, and the cases that reached something new in its corpus/."""
    target, corpus = ALL[program.name], folder / "corpus"
    corpus.mkdir(parents=True)
    for number, seed in enumerate(target.seeds()):
        (folder / f"seed{number}").write_bytes(seed)
    in_order = ",".join(map(str, sorted(folder.glob("seed*"))))  # a folder's order would vary
    return run(
        program, "-seed=1", f"-runs={cases}", f"-max_len={target.longest_case}", "-reload=0",
        "-timeout=60", "-malloc_limit_mb=64", "-print_funcs=0", f"-artifact_prefix={folder}/",
        f"-seed_inputs={in_order}", corpus, check=False, timeout=3600,
        env=environment(ASAN_OPTIONS="detect_leaks=0:allow_addr2line=1:quarantine_size_mb=16"),
    )


def survive(program, cases, folder):
    result = fuzz(program, cases, folder)
    without_progress = re.sub(r"(?m)^#\d+\t.*\n", "", result.stdout)
    assert result.returncode == 0, without_progress
    assert f"Done {cases} runs" in result.stdout


def line_coverage(name, folder):
    """Runs the corpus again in a build for gcov. Gives (lines run, lines) by the file's name."""
    sources = f"{TARGETS}/{name}.c", f"{TARGETS}/replay.c"
    run("gcc", "--coverage", *FLAGS, *sources, *ALL[name].libraries, "-o", folder / "replay")
    run(folder / "replay", *folder.glob("seed*"), *folder.glob("corpus/*"))
    counts = run("gcov", "--stdout", "--json-format", *folder.glob(f"*{name}.gcda")).stdout
    return {
        file["file"].rpartition("/")[2]: (
            sum(line["count"] > 0 for line in file["lines"]), len(file["lines"])
        )
        for file in json.loads(counts)["files"] if not file["file"].startswith("tests/")
    }


@pytest.fixture
def program(session_cache, name):
    return session_cache.once("fuzzer", name, lambda folder: build(name, folder)) / name


@pytest.mark.parametrize("name", ALL)
def test_quick(program, tmp_path):
    survive(program, QUICK_CASES, tmp_path)


@pytest.mark.long
@pytest.mark.parametrize("name", ALL)
def test_long(name, program, tmp_path):
    survive(program, ALL[name].long_cases, tmp_path)
    coverage = line_coverage(name, tmp_path)
    for file, least in ALL[name].least_coverage.items():
        reached, lines = coverage[file]
        print(f"{name}: {file}: {reached} of {lines} lines")
        assert 100 * reached >= least * lines, file


@pytest.mark.parametrize("name", ["script"])
def test_a_run_repeats_exactly(program, tmp_path):
    def corpus(folder):
        survive(program, 1000, folder)
        return sorted(path.name for path in folder.glob("corpus/*"))

    assert corpus(tmp_path / "first") == corpus(tmp_path / "second") != []


@pytest.mark.parametrize("name, path, sound, faulty, sign", [
    ("program_image", "kernel/loader/image.c", "place % 4 || ", "", "broken property"),
    pytest.param("frames", "kernel/stats/frame_read.c", "frame_header) + FRAME_CRC_BYTES",
                 "frame_header) * 0", "Sanitizer: ", marks=pytest.mark.long),
], ids=["misaligned-relocation", "frame-shorter-than-its-crc"])
def test_a_planted_fault_is_found(tmp_path, name, path, sound, faulty, sign):
    text, copy = (ROOT / path).read_text(), tmp_path / "planted" / path
    assert text.count(sound) == 1
    copy.parent.mkdir(parents=True)
    copy.write_text(text.replace(sound, faulty))
    program = build(name, tmp_path, f"-I{tmp_path}/planted", f"-iquote{(ROOT / path).parent}")
    result = fuzz(program, 100_000, tmp_path)
    assert result.returncode and sign in result.stdout
    assert "INITED" in result.stdout, "a seed found it, and not the fuzzer"
