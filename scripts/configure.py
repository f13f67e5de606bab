"""The configuration targets of the Makefile. Runs in the top folder; MOS_APP holds APP=."""

import argparse
import errno
import os
import random
import sys
from pathlib import Path

import kconfiglib

import config_fill
from config_file import ConfigError
from config_tree import Tolerate, Tree

DEFCONFIGS = Path("defconfigs")
# Commands that ignore the present configuration, and those that must cope with a faulty one.
AFRESH = ("defconfig", "randconfig", "allnoconfig", "allyesconfig", "alldefconfig")
REPAIRING = ("menuconfig", "olddefconfig", "oldconfig", "listnewconfig")


def find(name: str) -> Path:
    """A saved configuration or a fragment, by its path or by its name in defconfigs/."""
    for path in (Path(name), DEFCONFIGS / name):
        if path.exists():
            return path
    known = ", ".join(sorted(path.name for path in DEFCONFIGS.iterdir()))
    raise ConfigError(f"error: there is no {name}; {DEFCONFIGS}/ has {known}")


def merge_app_config(tree: Tree) -> None:
    """What an external application asks for goes on top of everything else."""
    if tree.app and (tree.app / "app.config").exists():
        tree.merge(tree.app / "app.config")


def save(tree: Tree, config: Path) -> None:
    config.parent.mkdir(parents=True, exist_ok=True)
    print(tree.kconf.write_config(str(config)))


def write_if_changed(path: Path, text: str) -> None:
    data = text.encode()
    if not path.exists() or path.read_bytes() != data:
        path.write_bytes(data)


def sync(tree: Tree, folder: Path) -> None:
    """Write the configuration for C and for make, where an application may use old names too."""
    folder.mkdir(parents=True, exist_ok=True)
    version = Path("VERSION").read_text().strip()
    header = f'#define MOS_VERSION "{version}"\n' + "".join(
        f"#define CONFIG_{old} CONFIG_{new}\n" for old, new in tree.renamed.items()
        if tree.kconf.syms[new].config_string.startswith("CONFIG_")
    )
    tree.kconf.write_autoconf(str(folder / "autoconf.h"), header)

    # Options that are off are listed too, or make would take their value from the environment.
    lines = []
    for symbol in tree.kconf.unique_defined_syms:
        off = symbol.orig_type == kconfiglib.BOOL and not symbol.tri_value
        value = "" if off else symbol.str_value.replace("$", "$$").replace("#", r"\#")
        lines.append(f"CONFIG_{symbol.name} := {value}\n")
    lines += [f"CONFIG_{old} = $(CONFIG_{new})\n" for old, new in tree.renamed.items()]
    write_if_changed(folder / "auto.conf", "".join(lines))


def list_new(tree: Tree) -> None:
    for symbol in tree.kconf.unique_defined_syms:
        if symbol.visibility and symbol.user_value is None and len(symbol.assignable) != 1:
            print(f"CONFIG_{symbol.name}={symbol.str_value}")


def edit_in_menu(tree: Tree, config: Path) -> None:
    import menuconfig  # Needs curses, which a plain build can do without.

    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise ConfigError("error: menuconfig needs a terminal; in a script, use a fragment")
    # The menu reads and writes the file by itself.
    save(tree, config)
    os.environ["KCONFIG_CONFIG"] = str(config)
    menuconfig.menuconfig(tree.kconf)


def ask_about_new(tree: Tree) -> None:
    import oldconfig

    # An answer can reveal an option that comes earlier in the menu.
    oldconfig.conf_changed = True
    while oldconfig.conf_changed:
        oldconfig.conf_changed = False
        for node in tree.kconf.node_iter():
            oldconfig.oldconfig(node)


def start_afresh(tree: Tree, command: str, name: str | None, seed: int | None) -> None:
    if name:
        tree.load(find(name))
    merge_app_config(tree)
    if command == "randconfig":
        seed = random.randrange(1 << 32) if seed is None else seed
        print(f"KCONFIG_SEED={seed}")
        config_fill.at_random(tree, seed)
    elif command in ("allnoconfig", "allyesconfig"):
        config_fill.all_to(tree, command == "allyesconfig")


def run(tree: Tree, config: Path, command: str, path: str | None, seed: int | None) -> None:
    if command in AFRESH:
        start_afresh(tree, command, path, seed)
        save(tree, config)
        return

    tree.load(config, Tolerate.ANYTHING if command in REPAIRING else Tolerate.STALE)
    if command == "merge":
        tree.merge(find(str(path)))
    merge_app_config(tree)

    if command == "sync":
        sync(tree, Path(str(path)))
    elif command == "savedefconfig":
        Path(str(path)).write_text(tree.minimal(), encoding="utf-8")
        print(f"Minimal configuration saved to '{path}'")
    elif command == "listnewconfig":
        list_new(tree)
    elif command == "menuconfig":
        edit_in_menu(tree, config)
    else:
        if command == "oldconfig":
            ask_about_new(tree)
        save(tree, config)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--config", type=Path, required=True, help="the .config file")
    parser.add_argument("--seed", type=lambda text: int(text, 0), help="for randconfig")
    parser.add_argument("command", choices=(*AFRESH, *REPAIRING, "merge", "savedefconfig", "sync"))
    parser.add_argument("path", nargs="?", help="what the command reads, or where it writes")
    args = parser.parse_args()
    app = os.environ.get("MOS_APP")
    try:
        if app and not Path(app, "Makefile").is_file():
            raise ConfigError(
                f"error: APP={app} has no Makefile: it needs one with a line like 'obj-y += main.o'"
            )
        run(Tree(Path(app) if app else None), args.config, args.command, args.path, args.seed)
    except ConfigError as error:
        sys.exit(str(error))
    except OSError as error:
        read_only = error.errno in (errno.EACCES, errno.EROFS)
        hint = "; O= names a folder for all that the build writes" if read_only else ""
        sys.exit(f"{error.filename}: error: {error.strerror}{hint}")
    except (EOFError, KeyboardInterrupt):
        sys.exit("\nerror: interrupted; the configuration is unchanged")


if __name__ == "__main__":
    main()
