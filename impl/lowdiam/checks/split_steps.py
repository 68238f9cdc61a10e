"""Join the lines of a step that a trace spreads over several, such as one for each proposer."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from ..model.claims import Clusters, SpreadStep
from ..trace import Line, PhaseLine, StepLine

NumberedLine = tuple[int, Line | Clusters]
ByNode = dict[int | None, int]
"""The line that lists each node of a joined step. A fault of no node is put on its second line."""


def joined(lines: Iterator[NumberedLine]) -> Iterator[tuple[int, Line | Clusters, ByNode]]:
    """Each line with its number. A step is given only once the line after it has been read."""
    parts: list[tuple[int, StepLine]] = []
    try:
        for number, line in lines:
            if parts and not (isinstance(line, StepLine) and line.step == parts[0][1].step):
                yield from _as_one(parts)
                parts = []
            if isinstance(line, StepLine):
                parts.append((number, line))
            else:
                yield number, line, {}
    except Exception:
        # A fault in the step comes before whatever is wrong with the line after it.
        yield from _as_one(parts)
        raise


def _as_one(parts: list[tuple[int, StepLine]]) -> Iterator[tuple[int, StepLine, ByNode]]:
    if not any(line.proposals or line.deleted for _, line in parts[1:]):
        yield from ((number, line, {}) for number, line in parts)
        return
    start, first = parts[0]
    proposals = [each for _, line in parts for each in line.proposals]
    whole = SpreadStep(first.step, proposals, [v for _, line in parts for v in line.deleted])
    whole.first = first
    numbers: ByNode = {None: parts[1][0]}
    numbers |= {v: number for number, line in parts for v in line.deleted}
    numbers |= {v: number for number, line in parts for v, _, _ in line.proposals}
    yield start, whole, numbers


def whole_steps(lines: Iterable[PhaseLine | StepLine]) -> Iterator[PhaseLine | StepLine]:
    """For a trace in memory, whose lines have no numbers."""
    for _, run in groupby(lines, lambda line: line.step if isinstance(line, StepLine) else None):
        parts = list(run)
        if steps := [(0, line) for line in parts if isinstance(line, StepLine)]:
            parts = [line for _, line, _ in _as_one(steps)]
        yield from parts
