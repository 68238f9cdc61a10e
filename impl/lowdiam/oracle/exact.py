"""Is a result the one that the canonical choices give?"""

from itertools import zip_longest

from lowdiam_spec import Parameters
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.canonical import canonical_result

from ..network import Network
from ..runner import execute
from .claims import Clusters, as_clustering, listed
from .traces import in_color


def judge_exact(network: Network, parameters: Parameters, claim: Clusters, weak: bool) -> None:
    """Raise `RuleBroken` at the first difference."""
    run = execute(
        network,
        parameters,
        decompose=claim.decomposition,
        contracts="result",
        algorithm="weak" if weak else "strong",
    )
    for color, (ours, theirs) in enumerate(
        zip_longest(listed(run).colors, claim.colors, fillvalue=())
    ):
        with in_color(color if claim.decomposition else None):
            demand(canonical_result(as_clustering(ours), as_clustering(theirs)))
