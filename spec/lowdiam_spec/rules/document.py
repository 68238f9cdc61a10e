"""What a file says about itself must be true, too."""

from collections.abc import Mapping, Sequence, Set

from ..rule import Witness, rule


@rule("header.parameters", "Stated bits, bit order and epsilon are those that were asked for.")
def header_parameters(asked: Mapping[str, object], stated: Mapping[str, object]) -> Witness | None:
    for key in asked:
        if key in stated and stated[key] != asked[key]:
            return Witness(f"{key} is stated as {stated[key]}, but must be {asked[key]}")
    return None


@rule("header.graph", "Stated counts of nodes and edges are the graph's.")
def header_graph(counted: Mapping[str, int], stated: Mapping[str, int]) -> Witness | None:
    for key in stated:
        if stated[key] != counted[key]:
            return Witness(f"{stated[key]} {key} are stated, but the graph has {counted[key]}")
    return None


@rule("header.names", "Stated names are those that the identifiers have in the graph.")
def header_names(names: Mapping[int, str], stated: Mapping[int, str]) -> Witness | None:
    for v, name in stated.items():
        if names.get(v) != name:
            actual = repr(names[v]) if v in names else "no node"
            return Witness(
                f"identifier {v} is stated to be {name!r}, but is {actual} here; "
                "were the identifiers assigned in another way?",
                (v,),
            )
    return None


@rule("clustering.unclustered", "A list of unclustered nodes holds all of them and no others.")
def clustering_unclustered(unclustered: Set[int], stated: Set[int]) -> Witness | None:
    if wrong := unclustered ^ stated:
        v = min(wrong)
        fault = "is listed as unclustered, but is clustered or not in the graph"
        return Witness(f"node {v} {fault if v in stated else 'is listed nowhere'}", (v,))
    return None


@rule("certificate.length", "A cluster that lists parents lists one for each of its nodes.")
def certificate_length(nodes: Sequence[int], parents: Sequence[int | None]) -> Witness | None:
    if len(nodes) != len(parents):
        return Witness(
            f"a cluster lists {len(nodes)} nodes, but {len(parents)} parents", tuple(nodes[:1])
        )
    return None
