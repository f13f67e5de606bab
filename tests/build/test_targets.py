"""The everyday make targets."""

import json
import re
import shlex
import sys

import pytest

from harness import ROOT, copy_tree, environment, make, run
from harness.images import SMALL_DEFCONFIG, write_app


def test_help_needs_no_python_and_lists_every_defconfig():
    text = make("help", "PYTHON=false").stdout
    defconfigs = [path.name for path in (ROOT / "defconfigs").iterdir()]
    for name in ("menuconfig", "run", "test", "setup", "O=dir", *defconfigs):
        assert re.search(rf"^  {re.escape(name)}\s+\w", text, re.MULTILINE), name


def test_python_that_lacks_kconfiglib_is_passed_over(make_out, out, tmp_path):
    (tmp_path / "python3").symlink_to("/bin/false")
    shell = environment(PYTHON="")
    shell["PATH"] = f"{tmp_path}:{shell['PATH']}"
    make_out("defconfig", env=shell)
    assert (out / ".config").exists()


@pytest.mark.parametrize("argument, message", [
    ("CONFIG_LTO=n", "CONFIG_LTO cannot be set on the command line"),
    ("CROSS_COMPILE=absent-", "absent-gcc is not installed"),
    ("APP=a;b", "contains ';'"),
    ("menuconfig", "needs a terminal"),
], ids=["option", "toolchain", "path", "terminal"])
def test_misuse_is_explained(make_out, argument, message):
    result = make_out(argument, check=False)
    assert result.returncode != 0 and message in result.stdout


def test_clean_removes_only_what_the_build_made(make_out, out):
    def names():
        return {path.name for path in out.iterdir()}

    make_out(SMALL_DEFCONFIG, "all", "dist")
    (out / "notes.txt").write_text("mine")
    make_out("clean")
    assert names() == {".config", ".gitignore", "notes.txt"}
    make_out("distclean")
    assert names() == {".gitignore", "notes.txt"}
    (out / "notes.txt").unlink()
    make_out("distclean")
    assert not out.exists()


def test_one_object_in_full(make_out, out):
    output = make_out("V=1", "kernel/lib/fifo.o").stdout
    assert re.findall(r" -c (\S+)", output) == ["kernel/lib/fifo.c"]
    assert (out / "obj/kernel/lib/fifo.o").exists()


def test_compile_commands_compile(clean_build, tmp_path):
    database = json.loads((clean_build / "compile_commands.json").read_text())
    assert {entry["output"] for entry in database} == set(map(str, clean_build.rglob("*.o")))

    entry = next(entry for entry in database if entry["file"].endswith(".c"))
    command = entry["command"].replace(entry["output"], f"{tmp_path}/again.o")
    run(*shlex.split(command), cwd=entry["directory"])
    assert (tmp_path / "again.o").stat().st_size


def clangd(source, *options):
    """Its log, with an error for each that an editor would show. It tries no refactoring."""
    return run("clangd", f"--check={source}", "--check-lines=1", *options, check=False).stdout


def test_clangd_finds_the_database_and_reads_c_as_gcc_does(tree):
    app = write_app(tree / "app", """
#include <mos/mos.h>
#include <stdatomic.h>
_Static_assert(sizeof(enum mos_task_state) == 1, "");
void mos_root(void) { mos_printf("%lu %d", mos_time_ticks(), CONFIG_TICK_HZ + EINVAL); }
""")
    make("-j2", "APP=app", SMALL_DEFCONFIG, "all", tree=tree)
    for source in (app / "main.c", tree / "kernel/sched/wait.c"):
        assert "All checks completed, 0 errors" in clangd(source)
    (app / "main.c").write_text("int tick = CONFIG_TICK_HERTZ;\n")
    assert "undeclared identifier 'CONFIG_TICK_HERTZ'" in clangd(app / "main.c")


@pytest.mark.long
@pytest.mark.parametrize("defconfig", ["sam7-p256_full_defconfig", "mps2-an385_defconfig"])
def test_clangd_reads_every_file_without_an_error(make_out, out, defconfig):
    make_out(defconfig, "all")
    files = [entry["file"] for entry in json.loads((out / "compile_commands.json").read_text())]
    logs = [clangd(name, f"--compile-commands-dir={out}") for name in files if name.endswith(".c")]
    assert logs and not [log for log in logs if "All checks completed, 0 errors" not in log]


BALLAST = """
const char table[3000] = {1, 2, 3};
static volatile char initialised[200] = {1}, zeroed[5000];

void mos_root(void)
{
	zeroed[0] = table[(int)initialised[0]];
}
"""


@pytest.mark.parametrize("lto", [True, False], ids=["lto", "no-lto"])
def test_size_charges_each_module(build, lto):
    image = build(SMALL_DEFCONFIG, options={"LTO": lto}, source=BALLAST)
    shell = environment(MOS_APP=str(image.folder / "app"))
    text = run(sys.executable, "scripts/size.py", image.elf, env=shell).stdout
    rows = {
        name: (int(flash), int(ram))
        for name, flash, ram in re.findall(r"^(\S.*?) +(\d+) +(\d+)$", text, re.MULTILINE)
    }
    flash, ram = rows["APP"]
    assert 3200 < flash < 3300 and ram == 5200
    assert rows["Total"][0] == image.bin.stat().st_size
    assert rows["kernel/sched"][0] > 50
    unclaimed = sum(flash for name, (flash, _) in rows.items() if name.startswith("(rest"))
    assert unclaimed < 200


def test_size_by_file(make_out):
    text = make_out(SMALL_DEFCONFIG, "size", "SIZE_BY=file").stdout
    assert re.search(r"^apps/blink/blink\.c +[1-9]", text, re.MULTILINE)


def test_run_leaves_statistics(make_out, out, sam7sim):
    make_out("run", f"SAM7SIM={sam7sim}", "RUN_SECONDS=2", f"SIM_ARGS=--vcd {out}/pins.vcd")
    tasks = json.loads((out / "stats.json").read_text())["tasks"]
    assert "root" in [task["name"] for task in tasks]
    assert (out / "pins.vcd").stat().st_size


def test_dist_builds_the_same_image(clean_build, tree, tmp_path):
    """Without git, and leaving out what earlier builds left in the tree."""
    name = f"mos-{(tree / 'VERSION').read_text().strip()}"
    make("defconfig", "dist", tree=tree)
    make("O=other", "defconfig", "dist", tree=tree)
    tarball = tree / f"other/{name}.tar.gz"
    assert tarball.read_bytes() == (tree / f"build/{name}.tar.gz").read_bytes()

    run("tar", "xzf", tarball, cwd=tmp_path)
    run("diff", "-r", tmp_path / name, copy_tree(tmp_path / "pristine"))
    make("-j2", SMALL_DEFCONFIG, "all", tree=tmp_path / name)
    image = (tmp_path / name / "build/mos.bin").read_bytes()
    assert image == (clean_build / "mos.bin").read_bytes()


def test_dist_of_a_checkout_leaves_out_untracked_files(tree):
    run("git", "init", cwd=tree)
    run("git", "add", ".", cwd=tree)
    (tree / "private.txt").write_text("mine")
    make("dist", tree=tree)
    listing = run("tar", "tzf", *tree.glob("build/*.tar.gz")).stdout
    assert "/kernel/Makefile" in listing and "private.txt" not in listing


def test_option_page_follows_kconfig(tree):
    make("docs", "docs-check", tree=tree)
    with open(tree / "kernel/Kconfig", "a") as file:
        file.write('config NEW\n\tint "New"\n\tdepends on LTO\n\trange 1 9\n\tdefault 3\n'
                   "\thelp\n\t  Uses <new.h>.\n")
    assert "out of date" in make("docs-check", tree=tree, check=False).stdout
    make("docs", tree=tree)
    expected = "**`NEW`**: New\n\nDefault: `3`. Range: 1 to 9. Needs `LTO`.\n\nUses \\<new.h>."
    assert expected in (tree / "Documentation/options.md").read_text()


@pytest.mark.parametrize("checker, name, contents", [
    ("clang-format", "new.h", "int   x ;\n"),
    ("cppcheck", "new.c", "int f(void)\n{\n\tint a[2] = {0};\n\treturn a[2];\n}\n"),
    ("flake8", "new.py", "import os\n"),
    ("mypy", "new.py", "def f(x):\n    return x\n"),
    ("shellcheck", "new", "#!/bin/sh\nrm $1\n"),
], ids=["format", "cppcheck", "flake8", "mypy", "shellcheck"])
def test_lint_finds_a_fault_in_a_new_file(tmp_path, checker, name, contents):
    for needed in (".gitignore", ".clang-format", "mypy.ini"):
        (tmp_path / needed).write_bytes((ROOT / needed).read_bytes())
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder" / name).write_text(contents)
    result = run(sys.executable, ROOT / "scripts/lint.py", checker, cwd=tmp_path, check=False)
    assert result.returncode != 0 and f"folder/{name}" in result.stdout
