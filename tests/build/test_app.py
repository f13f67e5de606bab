"""An application in a folder of its own, built with APP=."""

import json

import pytest

from harness import CommandFailed, copy_tree, snapshot
from harness.images import EMPTY_APP, SMALL_DEFCONFIG, read_config, write_app

GREETER = """
#include <mos/mos.h>

int answer(void);

/* Extra warnings are for the tree alone: this has no prototype. */
int twice(int number)
{
	return 2 * number;
}

void mos_root(void)
{
	mos_printf("MOS %s says %s %d in %s\\n", MOS_VERSION, CONFIG_GREETING, twice(answer()),
		   __FILE__);
}
"""


def write_greeter(folder):
    write_app(folder, GREETER)
    (folder / "Makefile").write_text("obj-y += main.o\r\nobj-$(CONFIG_ANSWER) += lib/\r\n")
    (folder / "Kconfig").write_text(
        'config GREETING\n\tstring "Greeting"\nconfig ANSWER\n\tbool "Answer"\n'
    )
    (folder / "app.config").write_text('CONFIG_GREETING="hello"\nCONFIG_ANSWER=y\n')
    (folder / "lib").mkdir()
    (folder / "lib/Makefile").write_text(
        "obj-y += answer.o answer.o\nccflags-y += -DTENS=2\nCFLAGS_answer.o += -DONES=1\n"
    )
    (folder / "lib/answer.c").write_text("int answer(void) { return TENS * 10 + ONES; }\n")
    return folder


def test_app_builds_against_a_read_only_tree(build, simulate, guest, tmp_path):
    tree, out = copy_tree(guest.folder / "mos"), guest.out
    app = write_greeter(guest.folder / "mos-app")
    guest.may_only_read(tree, app)
    before = snapshot(tree), snapshot(app)
    guest.make("-j2", "-C", tree, f"O={out}", f"APP={app}")
    assert (snapshot(tree), snapshot(app)) == before

    version = (tree / "VERSION").read_text().strip()
    text = simulate(out / "mos.elf", until="main.c").text
    assert f"MOS {version} says hello 42 in app/main.c" in text

    elsewhere = build(app=write_greeter(tmp_path / "elsewhere"))
    assert elsewhere.bin.read_bytes() == (out / "mos.bin").read_bytes()
    assert str(app).encode() in (out / "mos.elf").read_bytes(), "a debugger needs the path"
    database = json.loads((out / "compile_commands.json").read_text())
    assert str(app / "lib/answer.c") in [entry["file"] for entry in database]


def test_in_tree_app_is_set_aside_and_comes_back(make_out, out, tmp_path):
    output = make_out(f"APP={write_greeter(tmp_path / 'app')}", "sync-config").stdout
    assert "taking the default" in output and "set aside: CONFIG_APP_DEMO" in output
    assert not read_config(out)["APP_DEMO"]
    assert make_out("sync-config").stdout == ""
    assert read_config(out)["APP_DEMO"]


@pytest.mark.parametrize("name, contents, message", [
    ("Makefile", None, "has no Makefile"),
    ("Makefile", "obj-y += mian.o", "lists mian.o, but there is no mian.c"),
    ("Makefile", "obj-y += main.c", "'main.c' in obj-y is neither"),
    ("Makefile", "obj-y += lib/", "there is no lib/Makefile"),
    ("app.config", "\nCONFIG_LTOO=y", "app.config:2: error: CONFIG_LTOO=y is an unknown option"),
    ("Kconfig", "confog X", "Kconfig:1"),
    ("main.c", "static int unused;", "-Werror=unused-variable"),
    ("main.c", '#include "kernel/lib/format.h"', "No such file"),
], ids=["none", "typo", "source", "folder", "fragment", "kconfig", "warning", "private-header"])
def test_faulty_app_is_explained(build, tmp_path, name, contents, message):
    app = write_app(tmp_path / "app", EMPTY_APP)
    if contents is None:
        (app / name).unlink()
    else:
        (app / name).write_text(contents + "\n")
    with pytest.raises(CommandFailed) as failure:
        build(SMALL_DEFCONFIG, app=app)
    assert message in str(failure.value) and "Traceback" not in str(failure.value)


def test_a_warning_still_links_and_a_failed_link_leaves_no_old_image(make_out, out, tmp_path):
    app = write_app(tmp_path / "app", EMPTY_APP + "static int unused;\n")
    assert "-Wunused-variable" in make_out(f"APP={app}", "WERROR=0", SMALL_DEFCONFIG, "all").stdout
    (app / "main.c").write_text("int no_root;\n")
    assert "mos_root" in make_out(f"APP={app}", check=False).stdout
    assert not (out / "mos.bin").exists() and not (out / "mos.elf").exists()
