"""Put the right questions to a claim, and give the verdict."""

from bisect import bisect_left
from collections.abc import Hashable
from dataclasses import asdict, dataclass, replace

from lowdiam_spec import Graph, Parameters, RuleBroken, Violation
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.document import header_graph, header_names, header_parameters
from lowdiam_spec.values.parameters import identifiers_fit

from ..checks.answers import judge_clusters
from ..formats.answers.cells import comparable
from ..model.claims import Answer, Basis, Claim, Clusters, EventLog, Header, NodesBy, Trace
from ..model.errors import InputError
from ..model.identifiers import as_identifier, plain_number
from ..model.network import Network
from ..model.options import Epsilon, parameters_for
from ..running.algorithms import STRONG, algorithm_named
from ..running.kinds import KINDS, SAY_WHICH, kind_named
from .algorithms import explained, own_guarantee
from .cursor import Cursor
from .exact import judge_exact
from .legal.judge import with_legal
from .logs.merging import Merger
from .traces import judge_trace
from .verdict import WITNESS_LIMIT, Question, Verdict


@dataclass(frozen=True)
class Demands:
    """What the user asked for. A parameter left as `None` may be set by the claim's header."""

    bits: int | None = None
    bit_order: str | None = None
    epsilon: Epsilon | None = None
    exact: bool = False
    max_diameter: int | None = None
    weak: bool = False
    kind: str | None = None
    """What the answer must be. A trace is of the kind of its last line."""
    legal: bool = False
    algorithm: str | None = None
    """Whose guarantee a result is held to, and whose run `exact` repeats."""
    seed: int | None = None

    def __post_init__(self) -> None:
        for name in ("max_diameter", "seed"):
            object.__setattr__(self, name, plain_number(getattr(self, name)))


def judge(network: Network, claim: Claim, demands: Demands) -> Verdict:
    """A broken rule gives a verdict. An unreadable claim raises `InputError`."""
    if demands.algorithm is not None and not algorithm_named(demands.algorithm).guarantee.strong:
        demands = replace(demands, weak=True)
    if demands.seed is None:
        demands = replace(demands, seed=claim.header.seed)
    assumed = _is_assumed(claim, demands)
    verdict = _judged(network, claim, demands)
    if isinstance(claim, Clusters):
        verdict = explained(verdict, claim.header, demands.algorithm, demands.seed)
    notes = []
    if assumed:
        notes.append(
            f"nothing says what the labels mean, so a clustering was assumed; {SAY_WHICH}."
        )
    if claim.header.nodes_by is NodesBy.POSITION:
        notes.append("the labels were given to the nodes in order of number, or of sorted name.")
    return replace(verdict, kind_assumed=assumed, notes=(*notes, *verdict.notes))


def _is_assumed(claim: Claim, demands: Demands) -> bool:
    """Whether the kind is only a guess. A wrong kind, or a rash guess, raises `InputError`."""
    if demands.kind is not None:
        wanted, found = kind_named(demands.kind), KINDS[claim.kind]
        if wanted is not found:
            what = f"the trace of {found.one}" if _has_steps(claim) else found.one
            raise InputError(
                f"{wanted.one} was asked for (--kind {wanted.name}), but this is {what}"
            )
        return False
    of_clusters = demands.exact or demands.legal or demands.weak or demands.max_diameter is not None
    if claim.header.basis is Basis.DOUBTFUL and not (
        of_clusters or own_guarantee(demands.algorithm)
    ):
        raise InputError(
            "with no header, these labels could be a clustering, a colouring or an independent "
            f"set; {SAY_WHICH}"
        )
    return claim.header.basis is not Basis.STATED


def _judged(network: Network, claim: Claim, demands: Demands) -> Verdict:
    verdict = _opening(network, claim, demands)
    parameters, diameter = verdict.parameters, verdict.max_diameter or 0
    run = _follower(network, parameters, claim)
    try:
        for header in run.headers() if run else [claim.header]:
            _judge_header(network, parameters, header)
        if run:
            last, other_choice = judge_trace(network, parameters, run.trace, demands.exact)
            _judge_header(network, parameters, last.header)
            verdict = replace(verdict, question=Question.THEOREM)
            judge_clusters(network, parameters, last, diameter, weak=False)
            verdict = _passed(verdict, Question.STEPS, demands.exact)
            if other_choice:
                if isinstance(run, Cursor):
                    run.go_back(*other_choice)
                demand(other_choice.violation)
        elif isinstance(claim, Clusters) and (own := own_guarantee(demands.algorithm)):
            judge_clusters(network, parameters, claim, diameter, demands.weak, own.guarantee)
        elif isinstance(claim, Answer):
            KINDS[claim.kind].judge(network, parameters, claim, diameter, demands.weak)
        if isinstance(claim, Clusters):
            verdict = _passed(verdict, verdict.question, demands.exact)
            if demands.exact:
                judge_exact(
                    network, parameters, claim, demands.weak, demands.algorithm, demands.seed
                )
            elif demands.legal:
                verdict = with_legal(verdict, network, claim)
                demand(verdict.violation)
            elif verdict.question is Question.THEOREM:
                verdict = replace(verdict, notes=_limits(network, verdict))
    except RuleBroken as broken:
        names, location = _names(network, broken.violation), run.locate(broken) if run else None
        return replace(verdict, violation=broken.violation, names=names, location=location)
    return verdict


def _has_steps(claim: Claim) -> bool:
    return isinstance(claim, Trace | EventLog)


def _follower(network: Network, parameters: Parameters, claim: Claim) -> Cursor | Merger | None:
    if isinstance(claim, EventLog):
        return Merger(claim, network, parameters)
    return Cursor(claim) if isinstance(claim, Trace) else None


def settle(network: Network, header: Header, demands: Demands) -> Parameters:
    """The parameters to judge by: the options, then the header, then the defaults."""
    defaults = parameters_for(network, demands.bits, demands.bit_order, demands.epsilon)
    stated = header.parameters
    return replace(defaults, **{k: stated[k] for k in stated if getattr(demands, k) is None})


def _opening(network: Network, claim: Claim, demands: Demands) -> Verdict:
    parameters, limit = settle(network, claim.header, demands), demands.max_diameter
    other = demands.algorithm not in (None, STRONG.name)
    if other and (demands.legal or not isinstance(claim, Clusters)):
        instead = "without --legal" if demands.legal else "not to this"
        raise InputError(
            f"--algorithm {demands.algorithm} applies to a result's clusters, {instead}"
        )
    if not isinstance(claim, Clusters | Trace | EventLog):
        if demands.exact or demands.legal or demands.weak or limit is not None:
            raise InputError("--legal, --exact, --weak and --max-diameter apply to clusters only")
        return Verdict(claim.kind, Question.APPLICATION, parameters)
    if demands.legal and demands.weak:
        raise InputError("--legal asks for a result of this algorithm, which is not --weak")
    if limit is not None and as_identifier(limit) is None:
        raise InputError(f"the maximum diameter must be a non-negative integer, not {limit!r}")
    question, bound = Question.THEOREM, parameters.diameter_bound
    if own := own_guarantee(demands.algorithm):
        question, bound = Question.GUARANTEE, 2 * own.guarantee.radius(parameters)
        bound = network.node_count if own.guarantee.expected else bound
    diameter = bound if limit is None else min(limit, bound)
    if isinstance(claim, Clusters):
        return Verdict(claim.kind, question, parameters, None, diameter, demands.weak)
    if demands.weak:
        raise InputError("--weak applies to results; a trace is of the strong-diameter algorithm")
    return Verdict("trace", Question.STEPS, parameters, None, diameter)


def _judge_header(network: Network, parameters: Parameters, header: Header) -> None:
    bits = header.parameters.get("bits", parameters.bits)
    if network.node_count and (largest := network.identifiers[-1]).bit_length() > bits:
        demand(identifiers_fit(Graph.of([largest]), Parameters(bits)))
    demand(header_parameters(asdict(parameters), header.parameters))
    demand(header_graph({"nodes": network.node_count, "edges": network.edge_count}, header.counts))
    if header.names:
        names = {v: comparable(network.name(k)) for k, v in enumerate(network.identifiers)}
        demand(header_names(names, {v: comparable(name) for v, name in header.names.items()}))


def _passed(verdict: Verdict, question: Question, exact: bool) -> Verdict:
    if not exact:
        return replace(verdict, question=question)
    return replace(verdict, question=Question.EXACT, notes=(f"it {question.phrase(True)}.",))


def _limits(network: Network, verdict: Verdict) -> tuple[str, ...]:
    """What passing the theorem alone leaves untested."""
    notes = ["most faulty implementations still meet the theorem; --legal or a trace asks more."]
    if network.node_count - 1 <= (verdict.max_diameter or 0):
        notes.insert(
            0, f"the diameter bound could not fail on this graph of {network.node_count:,} nodes."
        )
    return tuple(notes)


def _names(network: Network, violation: Violation) -> dict[int, Hashable]:
    if network.names is None:
        return {}
    ids = network.identifiers
    places = {v: bisect_left(ids, v) for v in violation.witness[:WITNESS_LIMIT]}
    return {v: network.name(k) for v, k in places.items() if k < len(ids) and ids[k] == v}
