"""The Kconfig tree, and the checks that kconfiglib leaves out: no setting is dropped in silence."""

import difflib
import enum
import os
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

import kconfiglib
from kconfiglib import Symbol, expr_str, expr_value

import config_file
from config_file import ConfigError, Setting, notice

RENAMED_OPTIONS = Path("scripts/renamed-options.txt")
IN_TREE_APPS = "apps/Kconfig"


class Tolerate(enum.IntEnum):
    """Which settings may fail to take effect with only a warning."""

    NOTHING = 0
    STALE = 1  # the option is gone, or another change has switched off what it depends on
    ANYTHING = 2


class Tree:
    """The options of MOS, and of the external application in the folder `app` if there is one."""

    def __init__(self, app: Path | None = None) -> None:
        os.environ.update(KCONFIG_WARN_UNDEF="y", CONFIG_="CONFIG_", MOS_APP=str(app or ""))
        try:
            self.kconf = kconfiglib.Kconfig(
                "scripts/Kconfig.app" if app else "Kconfig", warn_to_stderr=False
            )
        except kconfiglib.KconfigError as error:
            raise ConfigError(str(error).strip()) from None
        self._fail_on_warnings()
        self.kconf.config_header = config_file.HEADER + config_file.GENERATED_NOTE
        self.app = app
        self.settings: list[Setting] = []
        self._symbols = {symbol.name: symbol for symbol in self.kconf.unique_defined_syms}
        self.renamed = _read_renamed_options()

    def load(self, path: Path, tolerate: Tolerate = Tolerate.NOTHING) -> None:
        """Replace the configuration. Only a file that the build wrote may be stale."""
        file = config_file.read(path)
        if tolerate == Tolerate.STALE and not file.generated:
            tolerate = Tolerate.NOTHING
        settings = self._resolve(file.settings, tolerate)
        if file.generated:
            settings = [setting for setting in settings if _has_prompt(self._symbols[setting.name])]
        self._apply([], settings, tolerate)

    def merge(self, path: Path) -> None:
        """Lay a fragment over the configuration. Options left at their default follow it."""
        chosen = set(re.findall(r"^(?:# )?CONFIG_(\w+)", self.minimal(), re.MULTILINE))
        base = [setting for setting in self.settings if setting.name in chosen]
        fragment = self._resolve(config_file.read(path).settings, Tolerate.NOTHING)
        self._apply(base, fragment, Tolerate.NOTHING)

    def minimal(self) -> str:
        """The text of a defconfig that gives the present configuration."""
        with tempfile.NamedTemporaryFile("r", encoding="utf-8") as file:
            self.kconf.write_min_config(file.name, header=config_file.HEADER)
            return file.read()

    def _resolve(self, settings: list[Setting], tolerate: Tolerate) -> list[Setting]:
        """Give each setting its present name and a value in kconfiglib's spelling."""
        resolved, set_aside = [], []
        report = _Report(tolerate)
        for setting in settings:
            name = self._present_name(setting)
            symbol = self._symbols.get(name)
            if symbol is None:
                report.add(setting, self._unknown(name), Tolerate.STALE)
            elif self.app and _belongs_to_in_tree_app(symbol):
                if setting.value != "n" and _has_prompt(symbol):
                    set_aside.append(f"CONFIG_{name}")
            else:
                try:
                    resolved.append(Setting(name, _value(symbol, setting.value), setting.where))
                except ValueError as error:
                    report.add(setting, str(error), Tolerate.ANYTHING)
        report.finish()
        if set_aside:
            notice(f"notice: APP= replaces the in-tree application, so these are set aside: "
                   f"{', '.join(set_aside)}")
        return resolved

    def _present_name(self, setting: Setting) -> str:
        name = self.renamed.get(setting.name, setting.name)
        if name != setting.name:
            notice(f"{setting.where}: notice: CONFIG_{setting.name} is now called CONFIG_{name}")
        return name

    def _unknown(self, name: str) -> str:
        close = difflib.get_close_matches(name.upper(), self._symbols, n=1, cutoff=0.75)
        return "is an unknown option" + (f" (did you mean CONFIG_{close[0]}?)" if close else "")

    def _apply(self, base: list[Setting], top: list[Setting], tolerate: Tolerate) -> None:
        """Set both layers and check the outcome. The top one may displace any of the base."""
        self.settings = self._last_wins(base + self._last_wins(top, warn=True), warn=False)
        self.kconf.unset_values()
        self.kconf.warnings.clear()
        for setting in self.settings:
            self._symbols[setting.name].set_value(setting.value)

        report, base_report = _Report(tolerate), _Report(Tolerate.ANYTHING)
        for setting in self.settings:
            symbol = self._symbols[setting.name]
            if not _holds(symbol, setting.value):
                (base_report if setting in base else report).add(setting, *_why_not(symbol))
        base_report.finish()
        report.finish()

        # kconfiglib warns about a symbol only once it is evaluated.
        for symbol in self._symbols.values():
            symbol.str_value
        self._fail_on_warnings()

    def _last_wins(self, settings: Iterable[Setting], warn: bool) -> list[Setting]:
        """Keep the last setting of each option, and the last selection in each choice."""
        kept: dict[object, Setting] = {}
        for setting in settings:
            symbol = self._symbols[setting.name]
            rivals = symbol.choice.syms if symbol.choice and setting.value == "y" else []
            for other in [symbol, *rivals]:
                old = kept.get(other)
                if old and (other is symbol or old.value == "y"):
                    del kept[other]
                    if warn and (old.name, old.value) != (setting.name, setting.value):
                        notice(f"{setting.where}: warning: CONFIG_{setting.name}={setting.value} "
                               f"overrides CONFIG_{old.name}={old.value} at {old.where}")
            kept[symbol] = setting
        return list(kept.values())

    def _fail_on_warnings(self) -> None:
        # Those about the user's values have been reported already, with their lines.
        warnings = [text for text in self.kconf.warnings if "user value" not in text]
        if warnings:
            raise ConfigError("\n".join(warnings).replace("warning:", "error:"))


class _Report:
    """Collects the settings that cannot take effect, so that the user sees them all at once."""

    def __init__(self, tolerate: Tolerate) -> None:
        self._tolerate = tolerate
        self._errors: list[str] = []

    def add(self, setting: Setting, reason: str, needs: Tolerate) -> None:
        text = f"CONFIG_{setting.name}={setting.value} {reason}"
        if self._tolerate >= needs:
            notice(f"{setting.where}: warning: {text}; ignored")
        else:
            self._errors.append(f"{setting.where}: error: {text}")

    def finish(self) -> None:
        if self._errors:
            raise ConfigError("\n".join(self._errors))


def _read_renamed_options() -> dict[str, str]:
    """The present name for each old one, however many came between."""
    lines = (line.partition("#")[0].split() for line in RENAMED_OPTIONS.read_text().splitlines())
    renamed = {old: new for old, new in filter(None, lines)}
    for old in renamed:
        while renamed[old] in renamed:
            renamed[old] = renamed[renamed[old]]
    return renamed


def _belongs_to_in_tree_app(symbol: Symbol) -> bool:
    return all(
        IN_TREE_APPS in (node.filename, *(filename for filename, _ in node.include_path))
        for node in symbol.nodes
    )


def _has_prompt(symbol: Symbol) -> bool:
    return any(node.prompt for node in symbol.nodes)


def _value(symbol: Symbol, text: str) -> str:
    """Spell a value in one way only. C would read the number 010 as eight."""
    if symbol.orig_type == kconfiglib.INT:
        if not re.fullmatch(r"[-+]?[0-9]{1,20}", text):
            raise ValueError("is not valid: it takes a decimal number")
        return str(int(text))
    if symbol.orig_type == kconfiglib.HEX:
        if not re.fullmatch(r"(0[xX])?[0-9a-fA-F]{1,16}", text):
            raise ValueError("is not valid: it takes a hexadecimal number")
        return hex(int(text, 16))
    if symbol.orig_type == kconfiglib.STRING:
        if not re.fullmatch(r'"([^"\\]|\\.)*"', text):
            raise ValueError("is not valid: it takes text in double quotes")
        if "\ufffd" in text:
            raise ValueError("is not valid: save the file as UTF-8")
        return str(kconfiglib.unescape(text[1:-1]))
    if text.lower() not in ("y", "n"):
        raise ValueError("is not valid: it takes y or n")
    return text.lower()


def _holds(symbol: Symbol, value: str) -> bool:
    if symbol.orig_type == kconfiglib.HEX and symbol.str_value:
        return int(symbol.str_value, 16) == int(value, 16)
    return bool(symbol.str_value == value)


def _why_not(symbol: Symbol) -> tuple[str, Tolerate]:
    """Why the symbol does not have the value that it was given, and how grave that is."""
    if not _has_prompt(symbol):
        return "cannot be set: it follows from other options", Tolerate.STALE
    if not symbol.visibility:
        return f"has an unmet dependency: it needs {_unmet(symbol)}", Tolerate.STALE
    if expr_value(symbol.rev_dep):
        terms = kconfiglib.split_expr(symbol.rev_dep, kconfiglib.OR)
        selector = next(term for term in terms if expr_value(term))
        return f"is not possible: {_describe(selector)} selects it", Tolerate.STALE
    if symbol.choice:
        others = [f"CONFIG_{other.name}" for other in symbol.choice.syms if other is not symbol]
        return f"leaves a choice empty: set one of {', '.join(others)}", Tolerate.STALE
    low, high = next((low, high) for low, high, active in symbol.ranges if expr_value(active))
    return f"is out of range: it takes {low.str_value} to {high.str_value}", Tolerate.ANYTHING


def _unmet(item: Symbol | kconfiglib.Choice) -> str:
    condition = next(node.prompt[1] for node in item.nodes if node.prompt)
    terms = [t for t in kconfiglib.split_expr(condition, kconfiglib.AND) if not expr_value(t)]
    return " and ".join(
        _unmet(term) if isinstance(term, kconfiglib.Choice) else _describe(term) for term in terms
    )


def _describe(expression: object) -> str:
    """An expression, with the present value of each option in it."""
    def with_value(symbol: Symbol) -> str:
        if not symbol.nodes:
            return str(symbol.name)
        return f"CONFIG_{symbol.name} (now {symbol.str_value or 'unset'})"

    return str(expr_str(expression, with_value))
