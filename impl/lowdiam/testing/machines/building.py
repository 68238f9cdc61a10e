"""The adversary's draws: a graph, its identifiers, and the paper's arbitrary choices."""

from dataclasses import replace

from hypothesis import strategies as st

from lowdiam_spec import Graph, Identifier

from ...reference import Policy
from ..case import Case


def drawn_policy(data: st.DataObject) -> Policy:
    def choose(node: Identifier, options: tuple[Identifier, ...]) -> Identifier:
        if len(options) == 1:
            return options[0]
        return data.draw(st.sampled_from(options), label=f"choice of node {node}")

    return choose


@st.composite
def tampered(draw: st.DrawFn, cases: st.SearchStrategy[Case]) -> Case:
    """A case with a few edges toggled and identifiers swapped, to reach its near misses too."""
    case = draw(cases)
    nodes = sorted(case.graph.nodes)
    if len(nodes) < 2:
        return case
    pairs = st.lists(st.tuples(st.sampled_from(nodes), st.sampled_from(nodes)), max_size=2)
    toggled = {(min(pair), max(pair)) for pair in draw(pairs) if pair[0] != pair[1]}
    name = {v: v for v in nodes}
    for v, w in draw(pairs):
        name[v], name[w] = name[w], name[v]
    edges = [(name[v], name[w]) for v, w in sorted(toggled ^ set(case.graph.edges()))]
    changed = replace(case, graph=Graph.of(nodes, edges))
    return case if changed == case else replace(changed, name=f"{case.name}, edited")
