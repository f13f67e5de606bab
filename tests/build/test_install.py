"""MOS works from a release, from a tree that cannot be written, and mosctl once pip has it."""

import csv
import io
import json
import sys

import pytest

import sources
from harness import ROOT, environment, make, run, snapshot
from harness.images import SMALL_DEFCONFIG, write_app
from manual.pages import example, manual
from manual.reader import Reader, fresh_clone

VERSION = (ROOT / "VERSION").read_text().strip()
OFFLINE = ("--no-index", "--no-build-isolation", "--disable-pip-version-check", "--no-cache-dir")


def unpacked_release(folder):
    make(f"O={folder}/dist", "dist", tree=fresh_clone(folder))
    run("tar", "xzf", folder / f"dist/mos-{VERSION}.tar.gz", cwd=folder)
    return folder / f"mos-{VERSION}"


@pytest.mark.long
def test_the_readme_starts_a_release_from_nothing(tmp_path):
    reader = Reader(unpacked_release(tmp_path), tmp_path)
    reader.open_shell()
    assert not reader.path(".git").exists()
    output = reader.type(manual()[0].block_commands[0]).stdout
    assert "HOSTLD" in output and "MOS demo" in output and "CPU %" in output
    assert reader.type("make test TEST_JOBS=0 TESTS=test_names").stdout.endswith(" 0 failed\n")


@pytest.mark.long
def test_the_everyday_targets_need_no_write_to_the_tree(guest):
    tree = unpacked_release(guest.folder)
    app = write_app(guest.folder / "app", example("blinker"))
    guest.may_only_read(tree, app)
    before = snapshot(tree), snapshot(app)
    output = guest.make(
        "-j2", "-C", tree, f"O={guest.out}", f"APP={app}", "ADAPTER=sim",
        f"CONFIGS={SMALL_DEFCONFIG}", SMALL_DEFCONFIG, "savedefconfig", "size", "run", "flash",
        "compare", "dist", "sam7-p256_loader_defconfig", "program", "PROGRAM=apps/heartbeat",
    ).stdout
    assert "PA18" in output and "Flashed and verified" in output
    for name in ("defconfig", "compare.html", "programs/heartbeat.mpi"):
        assert (guest.out / name).stat().st_size
    name = f"mos-{VERSION}.tar.gz"
    assert (guest.out / name).read_bytes() == (guest.folder / "dist" / name).read_bytes()
    assert (snapshot(tree), snapshot(app)) == before


def pip(python, *arguments):
    run(python, "-m", "pip", *arguments, *OFFLINE, cwd="/")


def install(folder, requirement):
    """Into a new virtual environment, whose folder of programs it gives."""
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder / "venv")
    pip(folder / "venv/bin/python", "install", requirement)
    return folder / "venv/bin"


@pytest.fixture
def installed(request, tmp_path):
    """What it came from is gone."""
    clone = fresh_clone(tmp_path / "source")
    if request.param == "wheel":
        pip(sys.executable, "wheel", "--no-deps", "--wheel-dir", clone.parent, clone)
        programs = install(tmp_path, *clone.parent.glob("*.whl"))
    else:
        programs = install(tmp_path, f"git+file://{clone}")
    run("rm", "-rf", clone.parent)
    return programs


@pytest.mark.parametrize("installed", ["wheel", pytest.param("git-url", marks=pytest.mark.long)],
                         indirect=True)
def test_pip_installs_all_of_mosctl(installed, build, sam7sim, tmp_path):
    def mosctl(*arguments):
        return run(installed / "mosctl", *arguments, cwd=tmp_path, env={"PATH": "/usr/bin"}).stdout

    (package,) = tmp_path.glob("venv/lib/*/site-packages/mosctl")
    wanted = {path for path in sources.walk(ROOT) if path.is_relative_to("tools/mosctl")}
    assert {path for path in wanted
            if not (package / path.relative_to("tools/mosctl/mosctl")).exists()} == set()
    assert mosctl("--version") == f"mosctl {VERSION}\n"
    stats = json.loads(mosctl("stats", build().elf, "--sim", sam7sim, "--seconds", 1, "--json"))
    assert "root" in [task["name"] for task in stats["tasks"]]


@pytest.mark.long
@pytest.mark.parametrize("installed", ["wheel"], indirect=True)
def test_the_installed_package_compares_and_reads_its_data(installed, sam7sim, tree, out):
    run(installed / "python", "-m", "mosctl.compare", "--make", "make", "--out", out, "--sim",
        sam7sim, "--seconds", 3, "mixed_rr_defconfig", cwd=tree, timeout=1800,
        env=environment(PYTHONPATH="", MAKEFLAGS="-j2"))
    style = (ROOT / "tools/mosctl/mosctl/compare/report.css").read_text()
    assert style in (out / "compare.html").read_text()
    (row,) = csv.DictReader(io.StringIO((out / "compare.csv").read_text()))
    assert float(row["estimated_milliamps"]) > 0
