"""Faults in a step line. Each gets the legal line and the state before it."""

from collections.abc import Callable, Iterable, Iterator, Set

from lowdiam_spec import Identifier, PhaseState

from ...trace import StepLine
from . import Register, stranger

Lines = Iterator[StepLine]
Offer = tuple[int, int, bool]
DAMAGE = Register[Callable[[PhaseState, StepLine], Lines]]()


def _with(state: PhaseState, line: StepLine, proposals: Iterable[Offer]) -> StepLine:
    """Other proposals, and the deletions that they would rightly cause."""
    proposals = sorted(proposals)
    doomed = state.forest.below(Identifier(v) for v, _, accepted in proposals if not accepted)
    return StepLine(line.step, proposals, sorted(doomed))


def _also_proposing(state: PhaseState, line: StepLine, nodes: Set[Identifier]) -> Lines:
    for v in sorted(nodes - {v for v, _, _ in line.proposals}) if state.red else ():
        near = state.graph.neighbors[v]
        w = min(near & state.red or near or state.red)
        yield line._replace(proposals=sorted([*line.proposals, (v, w, True)]))


def _naming(
    state: PhaseState, line: StepLine, options: Callable[[frozenset[Identifier]], Iterable[int]]
) -> Lines:
    for v, _, accepted in line.proposals:
        others = [offer for offer in line.proposals if offer[0] != v]
        for w in sorted(options(state.graph.neighbors[Identifier(v)])):
            yield line._replace(proposals=sorted([*others, (v, w, accepted)]))


def _answers(state: PhaseState, line: StepLine) -> Iterator[tuple[list[Offer], bool, bool]]:
    """For each tree: its proposals, its answer, and whether one node would have changed that."""
    trees: dict[int, list[Offer]] = {}
    for offer in line.proposals:
        trees.setdefault(state.forest.root[Identifier(offer[1])], []).append(offer)
    size = state.forest.size
    for q, offers in trees.items():
        offered = sum(size[Identifier(v)] for v, _, _ in offers)
        margin = offered - state.parameters.threshold(size[Identifier(q)])
        yield offers, offers[0][2], margin == 0 or -1 < margin < 0


def _flipped(state: PhaseState, line: StepLine, offers: list[Offer]) -> StepLine:
    return _with(
        state, line, ((v, w, yes != ((v, w, yes) in offers)) for v, w, yes in line.proposals)
    )


def _also_deleting(line: StepLine, nodes: Iterable[int]) -> Lines:
    for v in sorted(set(nodes).difference(line.deleted)):
        yield line._replace(deleted=sorted([*line.deleted, v]))


def _sparing(line: StepLine, nodes: Iterable[int]) -> Lines:
    for v in sorted(nodes):
        yield line._replace(deleted=[w for w in line.deleted if w != v])


@DAMAGE.breaks("nodes.once")
def proposer_listed_twice(state: PhaseState, line: StepLine) -> Lines:
    return (_with(state, line, [*line.proposals, offer]) for offer in line.proposals)


@DAMAGE.breaks("nodes.once")
def deleted_listed_twice(state: PhaseState, line: StepLine) -> Lines:
    return (line._replace(deleted=sorted([*line.deleted, v])) for v in line.deleted)


@DAMAGE.breaks("step.proposers")
def proposer_left_out(state: PhaseState, line: StepLine) -> Lines:
    for offer in line.proposals:
        yield _with(state, line, (other for other in line.proposals if other != offer))


@DAMAGE.breaks("step.proposers")
def nested_proposer(state: PhaseState, line: StepLine) -> Lines:
    return _also_proposing(state, line, state.frontier())


@DAMAGE.breaks("step.proposers")
def proposer_far_from_red(state: PhaseState, line: StepLine) -> Lines:
    return _also_proposing(state, line, state.blue - state.frontier())


@DAMAGE.breaks("step.proposers")
def red_proposer(state: PhaseState, line: StepLine) -> Lines:
    return _also_proposing(state, line, state.red)


@DAMAGE.breaks("step.proposers")
def dead_proposer(state: PhaseState, line: StepLine) -> Lines:
    return _also_proposing(state, line, state.graph.nodes - state.forest.nodes)


@DAMAGE.breaks("step.proposers")
def unknown_proposer(state: PhaseState, line: StepLine) -> Lines:
    for w in sorted(state.red):
        yield line._replace(proposals=sorted([*line.proposals, (stranger(state), w, True)]))


@DAMAGE.breaks("step.target")
def target_not_a_neighbor(state: PhaseState, line: StepLine) -> Lines:
    return _naming(state, line, lambda near: state.red - near)


@DAMAGE.breaks("step.target")
def blue_target(state: PhaseState, line: StepLine) -> Lines:
    return _naming(state, line, lambda near: near & state.blue)


@DAMAGE.breaks("step.target")
def dead_target(state: PhaseState, line: StepLine) -> Lines:
    return _naming(state, line, lambda near: near - state.forest.nodes)


@DAMAGE.breaks("step.target")
def unknown_target(state: PhaseState, line: StepLine) -> Lines:
    return _naming(state, line, lambda near: [stranger(state)])


@DAMAGE.breaks("step.decision")
def good_offer_declined(state: PhaseState, line: StepLine) -> Lines:
    return (_flipped(state, line, offers) for offers, yes, _ in _answers(state, line) if yes)


@DAMAGE.breaks("step.decision")
def exact_offer_declined(state: PhaseState, line: StepLine) -> Lines:
    answers = _answers(state, line)
    return (_flipped(state, line, offers) for offers, yes, close in answers if yes and close)


@DAMAGE.breaks("step.decision")
def small_offer_accepted(state: PhaseState, line: StepLine) -> Lines:
    return (_flipped(state, line, offers) for offers, yes, _ in _answers(state, line) if not yes)


@DAMAGE.breaks("step.decision")
def nearly_enough_accepted(state: PhaseState, line: StepLine) -> Lines:
    answers = _answers(state, line)
    return (_flipped(state, line, offers) for offers, yes, close in answers if close and not yes)


@DAMAGE.breaks("step.decision")
def tree_answers_both_ways(state: PhaseState, line: StepLine) -> Lines:
    for offers, _, _ in _answers(state, line):
        if len(offers) > 1:
            yield from (_flipped(state, line, [offer]) for offer in offers)


@DAMAGE.breaks("step.deletion")
def declined_proposer_spared(state: PhaseState, line: StepLine) -> Lines:
    return _sparing(line, (v for v, _, accepted in line.proposals if not accepted))


@DAMAGE.breaks("step.deletion")
def descendant_spared(state: PhaseState, line: StepLine) -> Lines:
    return _sparing(line, set(line.deleted) - {v for v, _, _ in line.proposals})


@DAMAGE.breaks("step.deletion")
def blue_node_deleted(state: PhaseState, line: StepLine) -> Lines:
    return _also_deleting(line, state.blue)


@DAMAGE.breaks("step.deletion")
def red_node_deleted(state: PhaseState, line: StepLine) -> Lines:
    return _also_deleting(line, state.red)


@DAMAGE.breaks("step.deletion")
def dead_node_deleted_again(state: PhaseState, line: StepLine) -> Lines:
    return _also_deleting(line, state.graph.nodes - state.forest.nodes)


@DAMAGE.breaks("step.deletion")
def unknown_node_deleted(state: PhaseState, line: StepLine) -> Lines:
    return _also_deleting(line, [stranger(state)])
