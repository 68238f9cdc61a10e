"""The mutants of one source file, each with a name that does not depend on line numbers."""

import re
import warnings
from collections import Counter
from copy import deepcopy
from dataclasses import dataclass
from itertools import accumulate, takewhile

import parso

from tests.mutation.operators import operators

OPERATORS = operators()
STARRED_TYPE = re.compile(r"(?<=[\[ ])\*(?=[A-Z][a-z])")
"""The star in `Rule[*Subject]`, which parso cannot parse."""
TOKEN = re.compile(r"\s+|is not\b|\w+|[<>=!]=|\*\*|//|<<|>>|.")


@dataclass(frozen=True)
class Mutant:
    line: int
    name: str
    """The function or class, then the line with its change marked: `f: if a «< → <=» b:`."""
    source: str


def mutants(source):
    """Every mutant that compiles, outside type annotations, in the order of the source."""
    starts = [0, *accumulate(map(len, source.splitlines(keepends=True)))]
    seen, names = {source}, Counter()
    tree = parso.parse(STARRED_TYPE.sub("_", source), error_recovery=False)
    for node, scope in _nodes(tree, ()):
        for text in _replacements(node):
            line, column = node.end_pos
            end = starts[line - 1] + column
            mutated = source[: end - len(node.get_code())] + text + source[end:]
            if mutated not in seen and _compiles(mutated):
                seen.add(mutated)
                line, change = _change(source, mutated)
                name = f"{'.'.join(scope) or 'module'}: {change}"
                names[name] += 1
                yield Mutant(line, name + (f" #{names[name]}" * (names[name] > 1)), mutated)


def _nodes(node, scope):
    if node.type in ("funcdef", "classdef", "decorated"):
        name = (node.children[-1] if node.type == "decorated" else node).name.value
        scope = scope if node.parent.type == "decorated" else (*scope, name)
    yield node, scope
    for child in getattr(node, "children", ()):
        if not _is_annotation(child):
            yield from _nodes(child, scope)


def _is_annotation(node):
    before = node.get_previous_sibling()
    return before == "->" or (before == ":" and node.parent.type in ("tfpdef", "annassign"))


def _replacements(node):
    for operator in OPERATORS:
        for index, _ in enumerate(operator.mutation_positions(node)):
            # An operator changes its node in place. Copying the node alone saves a parse.
            changed = operator.mutate(deepcopy(node, {id(node.parent): node.parent}), index)
            yield "" if changed is None else changed.get_code()


def _compiles(source):
    with warnings.catch_warnings(action="ignore"):
        try:
            compile(source, "mutant", "exec")
        except SyntaxError:
            return False
    return True


def _change(source, mutated):
    """The number of the first changed line, and the changed lines with the difference marked."""
    head, old, new, _ = _split(source.splitlines(), mutated.splitlines())
    old, new = (TOKEN.findall(" ".join(" ".join(lines).split())) for lines in (old, new))
    before, old, new, after = map("".join, _split(old, new))
    return len(head) + 1, f"{before}«{old} → {new.lstrip()}»{after}"


def _split(old, new):
    """What two lists share at the start, what each has next, and what they share at the end."""
    head = old[: _shared(old, new)]
    old, new = old[len(head) :], new[len(head) :]
    shared = _shared(old[::-1], new[::-1])
    return head, old[: len(old) - shared], new[: len(new) - shared], old[len(old) - shared :]


def _shared(old, new):
    return sum(takewhile(bool, map(str.__eq__, old, new)))
