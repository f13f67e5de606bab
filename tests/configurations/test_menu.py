"""Whatever switches and choices the menu allows must build without a warning, and run."""

import pytest

import menu
import pairs
from logic import Logic

QUICK_SEEDS = (1, 2)
LONG = pytest.mark.long
ADVICE = "the menu has changed: PYTHONPATH=tests:scripts python3 tests/configurations/pairs.py"


@pytest.mark.parametrize("seed", [
    pytest.param(seed, id=f"seed_{seed:03}", marks=() if seed in QUICK_SEEDS else LONG)
    for seed in pairs.SEEDS
])
def test_randconfig_runs(trial, seed):
    trial.passes(f"KCONFIG_SEED={seed}", "randconfig")


@LONG
@pytest.mark.parametrize("words", [
    pytest.param(words, id=f"row_{number:02}") for number, words in enumerate(pairs.stored(), 1)
])
def test_pairwise_configuration_runs(trial, tmp_path, words):
    trial.passes(menu.write_defconfig(tmp_path, menu.parse(words)))


@pytest.mark.parametrize("goal", [
    "sam7-p256_full_defconfig",
    *(pytest.param(f"all{kind}config", marks=LONG) for kind in ("no", "yes", "def")),
])
def test_extreme_runs(trial, goal):
    trial.passes(goal)


@pytest.fixture(scope="module")
def tree():
    return menu.load_tree()


@pytest.fixture(scope="module")
def rows(tree):
    """The answers of every configuration above, as kconfiglib gives them."""
    stored = [pairs.answers_in(tree, words) for words in pairs.stored()]
    assert all(set(words.split()) <= row for words, row in zip(pairs.stored(), stored)), ADVICE
    return stored + [pairs.answers_drawn(tree, seed) for seed in pairs.SEEDS]


def test_every_pair_of_answers_is_in_some_configuration(tree, rows):
    assert not pairs.missing(tree, Logic(tree.kconf), rows), ADVICE


def test_the_solver_allows_what_the_menu_allows(tree, rows):
    """Otherwise the test above could excuse a pair that is possible."""
    logic = Logic(tree.kconf)
    assert all(logic.solve(row) == row for row in rows)
    assert not logic.solve({"LOADER", "CALLS_DIRECT"})
