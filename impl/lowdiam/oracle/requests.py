"""From a request that was read to a case that can be asked."""

from ..network import simplify
from ..options import Epsilon, parameters_for, requested
from ..raw_graph import RawGraph
from ..testing.cases import Case


def case_of(
    raw: RawGraph, name: str, bit_order: str | None = None, epsilon: Epsilon | None = None
) -> Case:
    network = simplify(raw)
    parameters = parameters_for(network, *requested(raw, None, bit_order, epsilon))
    return Case(graph=network.graph, parameters=parameters, name=name)
