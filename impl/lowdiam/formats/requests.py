"""Write the protocol's request, which is also a graph file."""

from lowdiam_spec import Graph, Parameters

from .results import parameter_fields


def request(graph: Graph, parameters: Parameters) -> dict[str, object]:
    edges = [list(edge) for edge in graph.edges()]
    return {"nodes": sorted(graph.nodes), "edges": edges, **parameter_fields(parameters)}
