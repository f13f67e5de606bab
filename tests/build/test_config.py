"""Defconfigs and fragments: each line takes effect or gets a message."""

import codecs
import os
import re

import pytest

import configure
from config_tree import Tree
from harness import ROOT, make, run
from harness.images import read_config, write_app

# Options of every kind, brought in by an external application.
KCONFIG = """
config PUMP
	bool "Pump"
config VALVE
	bool "Valve"
	depends on PUMP
config ALARM
	bool "Alarm"
	select BELL
config BELL
	bool "Bell"
config SPEED
	int "Speed"
	range 1 100
	default 50 if PUMP
	default 5
config MASK
	hex "Mask"
	default 0x1
config LABEL
	string "Label"
	default "none"
config DERIVED
	def_bool PUMP
choice
	prompt "Fuel"
config OIL
	bool "Oil"
config GAS
	bool "Gas"
config STEAM
	bool "Steam"
	depends on VALVE
endchoice
"""

CLEAN = """\
# A pump
CONFIG_PUMP=y
CONFIG_SPEED=10
CONFIG_MASK=0xff
CONFIG_LABEL="a #1 \\"pump\\""
CONFIG_GAS=y
# CONFIG_LTO is not set
"""
ACCENTED = CLEAN.replace("A pump", "Bomba de água")
DEFCONFIGS = sorted(path.name for path in (ROOT / "defconfigs").glob("*_defconfig"))


@pytest.fixture
def app(tmp_path):
    folder = write_app(tmp_path / "app", "")
    (folder / "Kconfig").write_text(KCONFIG)
    return folder


@pytest.fixture
def load(make_out, app, tmp_path):
    """Write a defconfig, or a fragment if the name says so, and hand it to make."""
    def load(contents, name="my_defconfig", **options):
        (tmp_path / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return make_out(f"APP={app}", tmp_path / name, "sync-config", **options)

    return load


@pytest.mark.parametrize("name", ["my_defconfig", "my.config"])
@pytest.mark.parametrize("line, reason", [
    ("CONFIG_VALVE=y", r"CONFIG_VALVE=y has an unmet dependency: it needs CONFIG_PUMP \(now n\)"),
    ("CONFIG_STEAM=y", r"unmet dependency: it needs CONFIG_VALVE"),
    ("CONFIG_PUMPP=y", r"CONFIG_PUMPP=y is an unknown option \(did you mean CONFIG_PUMP\?\)"),
    ("# CONFIG_PUMPP is not set", r"unknown option"),
    ("CONFIG_SPEED=101", r"out of range: it takes 1 to 100"),
    ("CONFIG_SPEED=fast", r"takes a decimal number"),
    ("CONFIG_SPEED=", r"takes a decimal number"),
    ("CONFIG_MASK=0xfg", r"takes a hexadecimal number"),
    ("CONFIG_LABEL=pump", r"double quotes"),
    ("CONFIG_PUMP=m", r"takes y or n"),
    ("CONFIG_DERIVED=y", r"follows from other options"),
    ("CONFIG_BELL=n", r"CONFIG_ALARM \(now y\) selects it"),
    ("# CONFIG_OIL is not set", r"set one of CONFIG_GAS"),
    ("PUMP=y", r"write CONFIG_PUMP=y"),
    ("# LTO is not set", r"write '# CONFIG_LTO is not set'"),
    ("# CONFIG_LTO is not setCONFIG_PUMP=y", r"on a line alone"),
    ("\0".join("# CONFIG_LTO is not set"), r"another encoding"),
    ("CONFIG_PUMP", r"expected CONFIG_NAME=value"),
    ("# MOS configuration, format 2", r"needs a newer MOS"),
], ids=lambda text: re.sub(r"\W+", "_", text)[:24])
def test_hazard_24_line_that_cannot_hold_is_refused(load, out, name, line, reason):
    """The message names the line and the reason, and the old configuration is kept."""
    out.mkdir()
    (out / ".config").write_text("CONFIG_LTO=n\n")
    result = load(f"# A comment\nCONFIG_ALARM=y\n{line}\n", name, check=False)
    assert result.returncode != 0
    assert re.search(rf"{name}:3: error: .*{reason}", result.stdout), result.stdout
    assert (out / ".config").read_text() == "CONFIG_LTO=n\n"


SPELLINGS = {
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "bom": codecs.BOM_UTF8 + CLEAN.partition("\n")[2].encode(),
    "utf16": ACCENTED.replace("\n", "\r\n").encode("utf-16"),
    "utf16be": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf16-unmarked": CLEAN.encode("utf-16-le"),
    "utf8-comment": ACCENTED.encode(),
    "cp1252-comment": ACCENTED.encode("cp1252"),
    "padded": "".join(f" \t{line} \t\n" for line in CLEAN.splitlines()),
    "prose": f"# IRQ is not set up here\n{CLEAN}",
    "no-final-newline": CLEAN.rstrip(),
    "capital-y": CLEAN.replace("=y", "=Y"),
    "spaced": CLEAN.replace("=", " = "),
    "commented": CLEAN.replace("=y", "=y # on").replace("=10", "=10# slow"),
    "numbers": CLEAN.replace("=10", "=010").replace("0xff", "FF"),
    "n": CLEAN.replace("# CONFIG_LTO is not set", "CONFIG_LTO=n"),
}


@pytest.fixture
def generated(app, tmp_path, monkeypatch, capsys):
    """All that the build takes from a file of some kind. It runs in this process, for speed."""
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(os, "environ", dict(os.environ))

    def generated(kind, contents):
        config, path = tmp_path / ".config", (app if kind == "app.config" else tmp_path) / kind
        config.write_text("# Nothing\n")
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        if command := {"my_defconfig": "defconfig", "my.config": "merge"}.get(kind):
            configure.run(Tree(app), config, command, str(path), None)
        configure.run(Tree(app), config, "sync", str(tmp_path), None)
        assert capsys.readouterr().err == ""
        return [(tmp_path / name).read_text() for name in ("autoconf.h", "auto.conf")]

    return generated


@pytest.mark.parametrize("kind", ["my_defconfig", "my.config", "app.config", ".config"])
def test_file_as_people_save_it(generated, kind):
    expected = generated(kind, CLEAN)
    assert '#define CONFIG_LABEL "a #1 \\"pump\\""' in expected[0]
    assert generated(kind, "# Nothing\n") != expected
    for name, contents in SPELLINGS.items():
        assert generated(kind, contents) == expected, name


def test_empty_file_gets_a_warning(load):
    assert "warning: the file is empty" in load("").stdout


@pytest.mark.parametrize("contents, reason", [
    ('CONFIG_LABEL="água"'.encode("cp1252"), "save the file as UTF-8"),
    (bytes(range(256)), "expected CONFIG_NAME=value"),
    (b"#" * (2 << 20), "too large"),
], ids=["code-page", "binary", "huge"])
def test_unreadable_file_is_refused(load, contents, reason):
    result = load(contents, check=False)
    assert result.returncode != 0 and reason in result.stdout


def test_missing_defconfig_lists_the_others(make_out):
    result = make_out("absent_defconfig", check=False)
    assert result.returncode != 0 and "sam7-p256_defconfig" in result.stdout


def test_later_line_wins_with_a_warning(load, out):
    output = load("CONFIG_SPEED=1\nCONFIG_OIL=y\nCONFIG_SPEED=2\nCONFIG_GAS=y\n").stdout
    assert ":3: warning: CONFIG_SPEED=2 overrides CONFIG_SPEED=1" in output
    assert ":4: warning: CONFIG_GAS=y overrides CONFIG_OIL=y" in output
    assert read_config(out).items() >= {"SPEED": 2, "GAS": True, "OIL": False}.items()


def test_fragment_keeps_choices_and_moves_defaults(load, out):
    load("CONFIG_GAS=y\nCONFIG_MASK=0x7\n")
    assert "warning" not in load("CONFIG_PUMP=y\nCONFIG_OIL=y\n", "my.config").stdout
    assert read_config(out).items() >= {"MASK": 7, "SPEED": 50, "OIL": True}.items()


def test_fragment_says_what_it_displaces(load):
    load("CONFIG_PUMP=y\nCONFIG_VALVE=y\n")
    assert "CONFIG_VALVE=y has an unmet dependency" in load("CONFIG_PUMP=n", "my.config").stdout


def test_edited_dot_config(load, make_out, app, out):
    load("CONFIG_PUMP=y\nCONFIG_VALVE=y\n")
    config = out / ".config"
    config.write_text(config.read_text().replace("CONFIG_PUMP=y", "CONFIG_PUMP=n"))
    assert "warning: CONFIG_VALVE=y has an unmet" in make_out(f"APP={app}", "sync-config").stdout

    config.write_text(config.read_text().replace("CONFIG_SPEED=50", "CONFIG_SPEED=500"))
    assert make_out(f"APP={app}", "sync-config", check=False).returncode != 0
    assert "CONFIG_SPEED=500 is out of range" in make_out(f"APP={app}", "olddefconfig").stdout
    assert make_out(f"APP={app}", "sync-config").stdout == ""
    assert read_config(out)["SPEED"] == 5


def test_defconfig_copied_to_dot_config_is_still_checked(make_out, out):
    out.mkdir()
    (out / ".config").write_text("CONFIG_LTOO=y\n")
    result = make_out(check=False)
    assert result.returncode != 0 and ".config:1: error: CONFIG_LTOO" in result.stdout


def test_new_option_is_listed_and_asked_for(load, make_out, app, out):
    load("")
    (app / "Kconfig").write_text(KCONFIG + 'config FRESH\n\tint "Fresh"\n\tdefault 3\n')
    assert make_out(f"APP={app}", "listnewconfig").stdout == "CONFIG_FRESH=3\n"
    make_out(f"APP={app}", "oldconfig", input="8\n")
    assert "CONFIG_FRESH=8" in (out / ".config").read_text()


def test_typo_in_a_kconfig_file_is_an_error(load, app):
    (app / "Kconfig").write_text(KCONFIG.replace("depends on PUMP", "depends on PUMPP"))
    result = load("", check=False)
    assert result.returncode != 0 and "undefined symbol PUMPP" in result.stdout


def test_renamed_option_keeps_working(tree):
    with open(tree / "scripts/renamed-options.txt", "a") as file:
        file.write("OLDEST OLD\nOLD LTO\n")
    (tree / "my_defconfig").write_text("# CONFIG_OLDEST is not set\n")
    assert "CONFIG_OLDEST is now called CONFIG_LTO" in make("my_defconfig", tree=tree).stdout
    assert "# CONFIG_LTO is not set" in (tree / ".config").read_text()


def test_c_and_make_may_use_an_old_name(tree):
    with open(tree / "scripts/renamed-options.txt", "a") as file:
        file.write("RATE TICK_HZ\nFOLD SCHED_FOLD\n")
    (tree / "my_defconfig").write_text("CONFIG_RATE=800\n")
    make("my_defconfig", "sync-config", tree=tree)
    generated = tree / "build/generated"
    in_c = run("cpp", "-P", "-imacros", generated / "autoconf.h", input="CONFIG_RATE CONFIG_FOLD")
    assert in_c.stdout.split() == ["800", "CONFIG_FOLD"]
    rule = "--eval=show:; @echo $(CONFIG_RATE)"
    assert make("-f", generated / "auto.conf", rule).stdout == "800\n"


@pytest.mark.parametrize("name", DEFCONFIGS)
def test_defconfig_survives_savedefconfig(make_out, out, name):
    assert "warning" not in make_out(name, "savedefconfig").stdout
    original = (ROOT / "defconfigs" / name).read_text()
    assert (out / "defconfig").read_text() == re.sub(r"(?<=\n)# (?!CONFIG_).*\n", "", original)


def test_randconfig_repeats_and_survives_savedefconfig(make_out, out):
    def draw(seed):
        make_out("randconfig", f"KCONFIG_SEED={seed}", "savedefconfig")
        drawn = (out / ".config").read_text()
        assert "warning" not in make_out("defconfig", f"DEFCONFIG={out}/defconfig").stdout
        assert (out / ".config").read_text() == drawn
        return drawn

    drawn = [draw(seed) for seed in (1, 2, 3, 1)]
    assert drawn[0] == drawn[3] and len(set(drawn)) == 3


@pytest.mark.parametrize("target, expected", [
    ("allnoconfig", {"LTO": False, "ALARM": False}),
    ("allyesconfig", {"LTO": True, "ALARM": True}),
    ("alldefconfig", {"LTO": True, "ALARM": False}),
    ("randconfig", {}),
])
def test_extremes_respect_pinned_options(make_out, app, out, tmp_path, target, expected):
    (tmp_path / "pins").write_text("CONFIG_PUMP=y\nCONFIG_VALVE=y\nCONFIG_STEAM=y\n")
    pins = f"KCONFIG_ALLCONFIG={tmp_path}/pins"
    make_out(f"APP={app}", pins, "KCONFIG_SEED=5", target, "sync-config")
    assert read_config(out).items() >= {**expected, "STEAM": True}.items()
