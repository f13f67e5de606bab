"""Configurations that, with the random ones, hold every pair of answers which the menu allows.

The applications are no modules, so they are paired with the choices and not with each switch.
Run as a program, this adds to pairs.txt what it lacks.
"""

import itertools
import random
import re
import textwrap
from collections import Counter
from pathlib import Path

import config_fill
import menu
from logic import Logic, answers_given

SEEDS = range(1, 201)
TABLE = Path(__file__).with_name("pairs.txt")
HEADING = "# Each paragraph is a configuration, as changes to the defaults. pairs.py writes this.\n"
SHRINKING_ROUNDS = 8
SIMULATED = "BOARD_SAM7_P256"


def stored():
    return TABLE.read_text().split("\n\n")[1:]


def answers_in(tree, words):
    tree.kconf.unset_values()
    for name, value in menu.parse(words).items():
        tree.kconf.syms[name].set_value(value)
    return answers_given(tree.kconf)


def answers_drawn(tree, seed):
    tree.kconf.unset_values()
    config_fill.at_random(tree, seed)
    return answers_given(tree.kconf)


def pairs_of(answers):
    return set(itertools.combinations(sorted(answers), 2))


def missing(tree, logic, rows):
    """The pairs that the menu allows and that no row, a set of answers, has.

    A row for another board counts only for the pairs that the simulated one cannot have.
    """
    symbols = {word: tree.kconf.syms[word.lstrip("-")] for word in logic.answers}
    apps = {word for word in symbols if symbols[word].nodes[0].filename.startswith("apps/")}
    apps -= {"SHELL", "-SHELL"}
    switches = {word for word in symbols if not symbols[word].choice} - apps
    absent = pairs_of(logic.answers).difference(*(pairs_of(r) for r in rows if SIMULATED in r))
    elsewhere = set().union(*(pairs_of(row) for row in rows if SIMULATED not in row))
    return {
        pair for pair in absent
        if not (apps.intersection(pair) and switches.intersection(pair))
        and logic.solve((*pair, SIMULATED) if pair in elsewhere else pair)
    }


class Cover:
    """Rows that hold the wanted pairs. A greedy search adds them, and another makes them fewer."""

    def __init__(self, logic, wanted):
        self._logic, self._wanted = logic, wanted
        self._simulable = {pair for pair in wanted if logic.solve((*pair, SIMULATED))}
        self._draw = random.Random(1)
        self._allowed = {word: set() for word in logic.answers}
        for one, other in pairs_of(logic.answers):
            if other not in self._allowed[one]:
                for word in (together := logic.solve((one, other)) or ()):
                    self._allowed[word] |= together - {word}

    def _extended(self, row, open_pairs):
        """Takes one answer at a time: that worth most, less the worth of those it shuts out."""
        partners = {word: set() for word in self._allowed}
        for one, other in open_pairs:
            partners[one].add(other)
            partners[other].add(one)
        row, witness = set(row), self._logic.solve(row)
        candidates = set(self._allowed).intersection(*map(self._allowed.get, row))
        chance = {word: self._draw.random() for word in sorted(candidates)}
        while candidates:
            worth = {
                w: 3 * len(partners[w] & row) + len(partners[w] & candidates) for w in candidates
            }
            word = max(candidates, key=lambda w: (
                2 * worth[w] - sum(map(worth.get, candidates - self._allowed[w])), chance[w]
            ))
            candidates.remove(word)
            if solution := witness if word in witness else self._logic.solve(row | {word}):
                row.add(word)
                witness = solution
                candidates &= self._allowed[word]
        return row

    def _held(self, row):
        held = self._wanted & pairs_of(row)
        return held if SIMULATED in row else held - self._simulable

    def complete(self, rows):
        while open_pairs := self._wanted.difference(*map(self._held, rows)):
            pair = self._draw.choice(sorted(open_pairs))
            board = [SIMULATED] * (pair in self._simulable)
            rows.append(self._extended([*pair, *board], open_pairs))

    def shrink(self, rows):
        """Drops a row, and offers its pairs to the answers that the others have to spare."""
        held = [self._held(row) for row in rows]
        counts = Counter(itertools.chain(*held))
        own = [sum(counts[pair] == 1 for pair in pairs) for pairs in held]
        dropped = self._draw.choice(sorted(range(len(rows)), key=own.__getitem__)[:3])
        del rows[dropped]
        counts.subtract(held.pop(dropped))
        for index in reversed(range(len(rows))):
            if not (open_pairs := {pair for pair in self._wanted if not counts[pair]}):
                break
            needed = {word for pair in held[index] if counts[pair] == 1 for word in pair}
            rows[index] = self._extended(needed | rows[index] & {SIMULATED}, open_pairs)
            counts.subtract(held[index])
            counts.update(self._held(rows[index]))
        self.complete(rows)


def _paragraph(tree, row):
    answers_in(tree, " ".join(row))
    lines = re.findall(r"^(# )?CONFIG_(\w+)", tree.minimal(), re.MULTILINE)
    words = " ".join("-" * bool(off) + name for off, name in lines)
    return textwrap.fill(words, 100, break_on_hyphens=False)


def main():
    tree = menu.load_tree()
    logic = Logic(tree.kconf)
    known = [filter(logic.answers.get, words.split()) for words in stored()]
    rows = [answers_in(tree, " ".join(words)) for words in known]
    cover = Cover(logic, missing(tree, logic, [answers_drawn(tree, seed) for seed in SEEDS]))
    kept = len(rows)
    cover.complete(rows)
    for _ in range(SHRINKING_ROUNDS if len(rows) > kept else 0):
        cover.shrink(rows)
    TABLE.write_text(HEADING + "\n" + "\n\n".join(_paragraph(tree, row) for row in rows) + "\n")
    print(f"{TABLE} has {len(rows)} configurations")


if __name__ == "__main__":
    main()
