"""What makes a list of legal phases and steps a whole run."""

from ..rule import Witness, rule
from ..values.clustering import Clustering
from ..values.forest import Forest
from ..values.phase import PhaseState, Terminals
from .phase import red_blue_edge


@rule("trace.phases", "A run has the phases 0 to b - 1, each once and in order.")
def trace_phases(terminals: Terminals, number: int | None) -> Witness | None:
    """`number` is the phase that comes next, or `None` if the run ends here."""
    due = terminals.phase if terminals.phase < terminals.parameters.bits else None
    if number != due:
        found, wanted = ("the result" if n is None else f"phase {n}" for n in (number, due))
        return Witness(f"{found} comes where {wanted} must (b = {terminals.parameters.bits})")
    return None


@rule("trace.steps", "Steps come in order, and only those with no proposer may be left out.")
def trace_steps(before: PhaseState, number: int) -> Witness | None:
    if number < before.step:
        return Witness(f"step {number} comes after step {before.step - 1}")
    if number > before.step:
        return red_blue_edge(before, f"step {before.step} was left out")
    return None


@rule("trace.result", "The clusters, and any terminals and parents, are the last forest's.")
def trace_result(last: Forest, clustering: Clustering) -> Witness | None:
    if wrong := last.nodes ^ clustering.nodes:
        v = min(wrong)
        fault = "survived but is in no cluster" if v in last.nodes else "is clustered but not alive"
        return Witness(f"node {v} {fault}", (v,))
    for cluster in clustering.clusters:
        v = min(cluster.nodes)
        q = last.root[v]
        if others := [w for w in cluster.nodes if last.root[w] != q]:
            w = min(others)
            return Witness(f"nodes {v} and {w} share a cluster, but not a tree", (v, w))
        if len(cluster.nodes) != last.size[q]:
            return Witness(f"the tree of {q} is split between clusters", (q,))
        if cluster.terminal not in (None, q):
            return Witness(f"the terminal of node {v} is {q}, not {cluster.terminal}", (v, q))
        if cluster.tree is not None:
            tree = {(w, last.parent[w]) for w in cluster.nodes}
            if moved := tree ^ cluster.tree.parent.items():
                w = min(node for node, _ in moved)
                return Witness(f"the parent of node {w} is not that of the last forest", (w,))
    return None


@rule("trace.colors", "A decomposition runs colours 0, 1, ... for as long as nodes are left.")
def trace_colors(finished: int, nodes_left: int, number: int | None) -> Witness | None:
    """`number` is the colour that comes next, or `None` if the decomposition ends here."""
    due = finished if nodes_left else None
    if number != due:
        found, wanted = ("the result" if n is None else f"colour {n}" for n in (number, due))
        return Witness(f"{found} comes where {wanted} must ({nodes_left} nodes are left)")
    return None
