"""The image depends on the sources and the configuration, and on nothing else."""

import re
import shutil

import pytest

from harness import environment, long, make, snapshot
from harness.images import EMPTY_APP, SMALL_DEFCONFIG, write_app


def image(folder):
    return [(folder / name).read_bytes() for name in ("mos.bin", "mos.elf")]


def test_same_bytes_in_any_folder(clean_build, tree, tmp_path):
    """Also by way of a link, from a defconfig of another name, and with options in the shell."""
    shutil.copy(tree / "defconfigs" / SMALL_DEFCONFIG, tree / "other_defconfig")
    (tmp_path / "link").symlink_to(tree)
    shell = environment(PWD=str(tmp_path / "link"), CONFIG_SEM="y", TZ="Asia/Tokyo")
    make("-j2", "other_defconfig", "all", tree=tmp_path / "link", env=shell)
    assert image(tree / "build") == image(clean_build)


def test_second_make_does_nothing(make_out, out):
    make_out(SMALL_DEFCONFIG, "all")
    before = snapshot(out)
    assert "gcc" not in make_out("V=1").stdout
    assert snapshot(out) == before


def test_hazard_25_crlf_gives_the_same_image(clean_build, tree):
    """With CRLF in the Kconfig files, the defconfig and .config, none reaches the build."""
    def to_crlf(path):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))

    for path in [*tree.rglob("Kconfig*"), *tree.glob("defconfigs/*"), tree / "VERSION"]:
        to_crlf(path)
    make(SMALL_DEFCONFIG, tree=tree)
    to_crlf(tree / ".config")
    make("-j2", tree=tree)
    assert image(tree / "build") == image(clean_build)
    for name in ("auto.conf", "autoconf.h"):
        assert b"\r" not in (tree / "build/generated" / name).read_bytes()


def test_hazard_26_rebuild_equals_clean_build(clean_build, make_out, out, tmp_path):
    """One change moves the offsets that assembly uses; the other takes a source file away."""
    def offsets():
        return (out / "generated/asm-offsets.h").read_text()

    def objects():
        return {name for path in out.glob("obj/*/objects") for name in path.read_text().split()}

    more = tmp_path / "more.config"
    more.write_text("CONFIG_CONTEXT_TCB=y\nCONFIG_SEM=y\n")
    make_out(SMALL_DEFCONFIG, more, "all")
    old_offsets, old_objects = offsets(), objects()
    make_out(SMALL_DEFCONFIG, "all")
    assert offsets() != old_offsets and old_objects - objects()
    assert image(out) == image(clean_build)


@pytest.mark.parametrize("rounds", [2, long(10)])
def test_hazard_27_parallel_clean_and_build(clean_build, make_out, out, rounds):
    """Generated headers come after the clean and before any compile."""
    make_out(SMALL_DEFCONFIG)
    for _ in range(rounds):
        assert "LD " in make_out("-j16", "clean", "all").stdout
        assert image(out) == image(clean_build)


@pytest.mark.parametrize("variable", ["O", "APP", "KCONFIG_CONFIG", None])
def test_hazard_28_space_in_a_path_stops_make_at_once(tree, tmp_path, variable):
    """It names the space as the cause, and removes nothing that a half of the path names."""
    spaced = tmp_path / "mos copy"
    arguments = [f"{variable}={spaced}"] if variable else []
    where = tree if variable else shutil.copytree(tree, spaced)
    before = snapshot(tmp_path)
    result = make("distclean", "all", *arguments, tree=where, check=False)
    assert result.returncode != 0 and f"'{spaced}' contains a space" in result.stdout
    assert snapshot(tmp_path) == before


def test_only_what_changed_is_rebuilt(make_out, tmp_path):
    app = write_app(tmp_path / "app", '#include "value.h"\nint value = VALUE;\n')
    (app / "value.h").write_text("#define VALUE 1\n")
    (app / "other.c").write_text(EMPTY_APP)
    (app / "Makefile").write_text("obj-y += main.o other.o\n")

    def compiled():
        return re.findall(r"^  (?:CC|AS) +(\S+)", make_out(f"APP={app}").stdout, re.MULTILINE)

    make_out(SMALL_DEFCONFIG)
    compiled()
    (app / "value.h").write_text("#define VALUE 2\n")
    assert compiled() == ["app/main.o"]

    (app / "Makefile").write_text("obj-y += main.o other.o\nCFLAGS_other.o := -DTEXT='\"$$a\"'\n")
    assert compiled() == ["app/other.o"]
    assert compiled() == []

    (app / "value.h").unlink()
    (app / "main.c").unlink()
    (app / "main.S").write_text(".word CONFIG_LTO\n")
    assert compiled() == ["app/main.o"]


def test_another_app_reuses_the_kernel(make_out, tmp_path):
    first, second = (write_app(tmp_path / name, EMPTY_APP) for name in ("first", "second"))
    make_out(f"APP={first}", SMALL_DEFCONFIG, "all")
    (first / "main.c").write_text("not C\n")
    assert make_out(f"APP={first}", check=False).returncode
    shutil.rmtree(first)
    assert re.findall(r"CC +(\S+)", make_out(f"APP={second}").stdout) == ["app/main.o"]
