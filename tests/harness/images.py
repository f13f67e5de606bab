"""Firmware images, built by the same make commands that a user types."""

import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path

from harness import ROOT, make

DEFAULT_DEFCONFIG = "sam7-p256_defconfig"
SMALL_DEFCONFIG = "sam7-p256_min_defconfig"  # the quickest to build
EMPTY_APP = "void mos_root(void)\n{\n}\n"


@dataclass(frozen=True)
class Image:
    """What a build left in `folder`. Tests share it, so they must not change it."""

    folder: Path
    config: dict = field(repr=False)

    @property
    def elf(self):
        return self.folder / "mos.elf"

    @property
    def bin(self):
        return self.folder / "mos.bin"

    @property
    def log(self):
        return (self.folder / "make.log").read_text()


def build(cache, objects, defconfig=DEFAULT_DEFCONFIG, options=None, app=None, source=None):
    """Build an image, or raise CommandFailed with the build's output.

    defconfig  a name in defconfigs/ or a path; None for the defaults of Kconfig alone
    options    laid over it, such as {"LTO": False, "TICK_HZ": 100}; the CONFIG_ is optional
    app        the folder of an external application, absolute or from the top of the tree
    source     in place of app: the C text of a whole application
    """
    wanted = {name.removeprefix("CONFIG_"): _typed(v) for name, v in (options or {}).items()}
    changes = fragment(wanted)
    app = app and ROOT / app

    def produce(folder):
        goals = ["defconfig", f"DEFCONFIG={defconfig}"] if defconfig else ["alldefconfig"]
        if changes:
            (folder / "options.config").write_text(changes)
            goals.append(folder / "options.config")
        application = write_app(folder / "app", source) if source else app
        _configure_and_build(objects, folder, goals, f"APP={application or ''}")

    key = (str(defconfig), _contents(defconfig), changes, app, _contents(app), source)
    folder = cache.once(app.name if app else "image", key, produce)
    image = Image(folder, read_config(folder))
    lost = [name for name, value in wanted.items() if image.config.get(name, value) != value]
    assert not lost, f"the application's app.config overrides the options {lost}"
    return image


def _configure_and_build(objects, folder, goals, app_argument):
    """Images of one configuration share their objects, so the kernel is compiled once for all."""
    log = make(f"O={folder}", app_argument, *goals, "sync-config").stdout
    with objects.hold("objects", (folder / "generated/auto.conf").read_text()) as shared:
        log += make("-j2", f"O={shared}", f"KCONFIG_CONFIG={folder}/.config", app_argument,
                    "WERROR=1").stdout
        for path in shared.glob("mos.*"):
            shutil.copy(path, folder)
    (folder / "make.log").write_text(log)


def fragment(options):
    """The text of a configuration file that sets these options."""
    return "".join(f"CONFIG_{name}={_spelt(options[name])}\n" for name in sorted(options))


def write_app(folder, source):
    """Make `folder` an application of one C file."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "Makefile").write_text("obj-y += main.o\n")
    (folder / "main.c").write_text(source)
    return folder


def read_config(folder):
    """Every option of a build, without CONFIG_: True, False, a number or a string."""
    text = (folder / "generated/auto.conf").read_text()
    return {name: _typed(value) for name, value in re.findall(r"CONFIG_(\w+) := (.*)", text)}


def _typed(value):
    if not isinstance(value, str):
        return value
    if value in ("y", "n", ""):
        return value == "y"
    return int(value, 0) if re.fullmatch(r"-?\d+|0x[\da-fA-F]+", value) else value


def _spelt(value):
    if isinstance(value, bool):
        return "y" if value else "n"
    return f'"{value}"' if isinstance(value, str) else value


def _contents(path):
    """Part of the cache key, since a test may rewrite a file and build again."""
    if not path:
        return None
    path = ROOT / path
    return [file.read_bytes() for file in (path, *sorted(path.rglob("*"))) if file.is_file()]
