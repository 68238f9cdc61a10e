"""A user's program, for mypy alone. Strict mode objects to an `ignore` that is not needed."""

from collections.abc import Mapping
from typing import Any, assert_type

import networkx as nx

import lowdiam
from lowdiam import reference


def accepted(graph: "nx.Graph[str]", directed: "nx.MultiDiGraph[int]") -> None:
    result = lowdiam.cluster(graph, engine="fast", contracts="off", bit_order="lsb", epsilon=0.1)
    nx.set_node_attributes(graph, result.cluster_of, "c")
    nx.set_node_attributes(graph, lowdiam.color(graph, model="congest").coloring, "c")
    assert_type(result.partition(), list[set[str]])
    assert_type(result.forest(), "nx.Graph[str]")
    assert_type(next(iter(result.clusters[0])), str)
    assert_type(lowdiam.mis(directed).independent_set, frozenset[int])
    assert_type(lowdiam.cluster(lowdiam.read_graph("g")), lowdiam.ClusteringResult[Any])
    whole = lowdiam.decompose(graph, policy=reference.seeded(1), contracts=reference.Level.OFF)
    assert_type(lowdiam.greedy(whole, length).values, Mapping[str, int])
    loaded = lowdiam.load("r.json", graph, kind="decomposition", bits=9)
    assert_type(loaded.color_of, Mapping[str, int])
    assert_type(lowdiam.load("r.json", graph, kind="mis").independent_set, frozenset[str])
    assert_type(lowdiam.load("r.json", graph).report, lowdiam.Report)
    assert_type(lowdiam.reference.Contracts("phase").level, reference.Level)
    lowdiam.read_graph("g", lowdiam.ReadOptions(format="matrix", missing="drop"))
    lowdiam.view.show(graph).write("run.html")


def length(node: str, earlier: Mapping[str, int]) -> int:
    return len(node)


def as_first_released(result: lowdiam.ClusteringResult, values: lowdiam.GreedyResult[int]) -> int:
    return values.values[result.clusters[0].terminal] + values.network.messages


def rejected(graph: "nx.Graph[str]", other: "nx.Graph[int]") -> None:
    lowdiam.cluster(graph, engine="fsat")  # type: ignore[arg-type]
    lowdiam.cluster(graph, engin="fast")  # type: ignore[call-arg]
    lowdiam.cluster(graph, ids="sorted")  # type: ignore[arg-type]
    lowdiam.cluster("graph.txt")  # type: ignore[arg-type]
    lowdiam.decompose(graph, contracts="all")  # type: ignore[arg-type]
    lowdiam.decompose(graph, algorithm="week")  # type: ignore[arg-type]
    lowdiam.mis(graph, model="global")  # type: ignore[arg-type]
    lowdiam.color(graph, bit_order="big")  # type: ignore[arg-type]
    lowdiam.load("r.json", graph, kind="set")  # type: ignore[call-overload]
    lowdiam.load("r.json", graph, bit_order="big")  # type: ignore[call-overload]
    lowdiam.load("r.json", graph).partition()  # type: ignore[union-attr]
    lowdiam.ReadOptions(format="egdelist")  # type: ignore[arg-type]
    reference.Contracts("phse")  # type: ignore[arg-type]
    lowdiam.cluster(other).cluster_of["a"]  # type: ignore[index]
    lowdiam.cluster(graph).cluster_of["a"] = "b"  # type: ignore[index]
