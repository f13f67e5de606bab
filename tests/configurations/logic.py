"""The rules of the option tree as clauses, so that a solver can tell what the menu allows.

An answer is a word: NAME or -NAME for a switch that the menu shows, or NAME for the member of a
choice that it shows. Numbers keep their defaults.
"""

import itertools
import operator

import kconfiglib
import pycosat
from kconfiglib import AND, NOT, OR, Choice, Symbol

TRUE = 1


class Logic:
    def __init__(self, kconf):
        self._clauses, self._variables = [[TRUE]], {None: TRUE}
        self.answers = {}  # the literal that is true where each has been given
        kconf.unset_values()
        for symbol in kconf.unique_defined_syms:
            if symbol.orig_type == kconfiglib.BOOL and not symbol.choice:
                self._add_switch(symbol)
        for choice in kconf.unique_choices:
            self._add_choice(choice)

    def _variable(self, key):
        return self._variables.setdefault(key, len(self._variables) + 1)

    def _all(self, *literals):
        if (key := frozenset(literals)) not in self._variables:
            gate = self._variable(key)
            self._clauses += [[-gate, literal] for literal in literals]
            self._clauses.append([gate, *(-literal for literal in literals)])
        return self._variables[key]

    def _any(self, *literals):
        return -self._all(*(-literal for literal in literals))

    def _literal(self, expression):
        if isinstance(expression, Choice):
            return self._shown(expression)
        if isinstance(expression, Symbol) and not expression.is_constant:
            return self._variable(expression)
        if isinstance(expression, tuple) and expression[0] in (AND, OR, NOT):
            parts = [self._literal(part) for part in expression[1:]]
            return {AND: self._all, OR: self._any, NOT: operator.neg}[expression[0]](*parts)
        return TRUE if _holds_by_default(expression) else -TRUE

    def _shown(self, item):
        return self._any(*(self._literal(node.prompt[1]) for node in item.nodes if node.prompt))

    def _add_switch(self, symbol):
        on, shown = self._variable(symbol), self._shown(symbol)
        default = -TRUE
        for value, condition in reversed(symbol.defaults):
            applies = self._literal(condition)
            default = self._any(self._all(applies, self._literal(value)),
                                self._all(-applies, default))
        selected = self._literal(symbol.rev_dep)
        self._clauses += [[-selected, on], [shown, -default, on], [-on, shown, default, selected]]
        if any(node.prompt for node in symbol.nodes):
            self.answers[symbol.name] = self._all(shown, on)
            self.answers[f"-{symbol.name}"] = self._all(shown, -on)

    def _add_choice(self, choice):
        members = [self._variable(symbol) for symbol in choice.syms]
        self._clauses.append([-self._shown(choice), *members])
        self._clauses += [[-one, -other] for one, other in itertools.combinations(members, 2)]
        for symbol, member in zip(choice.syms, members):
            self._clauses.append([-member, self._shown(symbol)])
            self.answers[symbol.name] = member

    def solve(self, words):
        """All the answers of some configuration that has these, or None if there is none."""
        model = pycosat.solve([*self._clauses, *([self.answers[word]] for word in words)])
        if model == "UNSAT":
            return None
        true = set(model)
        return {word for word, literal in self.answers.items() if literal in true}


def _holds_by_default(expression):
    """For a constant or a comparison. A number that is hidden now counts at its plain default."""
    if isinstance(expression, tuple) and not expression[1].is_constant:
        relation, number, bound = expression
        value = number.str_value or number.defaults[-1][0].str_value
        expression = relation, number.kconfig._lookup_const_sym(value), bound
    return kconfiglib.expr_value(expression)


def answers_given(kconf):
    """The answers of the present configuration, as kconfiglib has it."""
    return {
        "-" * (not symbol.tri_value) + symbol.name for symbol in kconf.unique_defined_syms
        if symbol.orig_type == kconfiglib.BOOL and symbol.visibility
        and (symbol.tri_value or not symbol.choice)
    }
