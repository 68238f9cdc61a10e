"""A second count of a sweep's states, from Section 2 alone. It imports nothing from lowdiam."""

from collections import Counter
from functools import cache
from itertools import combinations, product


def recount(nodes, edges, b):
    """The states, transitions and whole runs of one graph. A forest is a set of (node, parent)."""
    near = {v: {w for edge in edges if v in edge for w in edge} - {v} for v in nodes}
    moves = []

    def follow(successors):
        moves.append(len(successors))
        return sum(function(*state) for function, *state in successors)

    @cache
    def between(i, living, terminals):
        if i == b:
            return 1
        options, layer = dict.fromkeys(terminals, (None,)), terminals
        while layer:
            found = {v: near[v] & layer for v in living - options.keys() if near[v] & layer}
            options |= found
            layer = set(found)
        forests = [frozenset(zip(options, up, strict=True)) for up in product(*options.values())]
        return follow([(within, i, forest, 0, forest) for forest in forests])

    @cache
    def within(i, start, j, forest):
        parent = dict(forest)

        def path(v):
            return [] if v is None else [v, *path(parent[v])]

        root = {v: path(v)[-1] for v in parent}
        red = {v for v in parent if f"{root[v]:0{b}b}"[i] == "0"}
        proposers = [v for v in parent.keys() - red if [u for u in path(v) if near[u] & red] == [v]]
        if not proposers:
            return follow([(between, i + 1, frozenset(parent), frozenset(root.values()))])
        size, successors = Counter(root.values()), []
        for named in product(*(near[v] & red for v in proposers)):
            target = dict(zip(proposers, named, strict=True))
            offered_to = {u: root[target[v]] for u in parent for v in path(u) if v in target}
            offer = Counter(offered_to.values())
            dead = {u for u, q in offered_to.items() if 2 * b * offer[q] < size[q]}
            after = frozenset((v, target.get(v, parent[v])) for v in parent.keys() - dead)
            successors.append((within, i, start, j + 1, after))
        return follow(successors)

    runs = between(0, frozenset(nodes), frozenset(nodes))
    states = between.cache_info().currsize + within.cache_info().currsize
    return Counter(graphs=1, states=states, transitions=sum(moves), runs=runs)


def edge_sets(nodes):
    pairs = list(combinations(nodes, 2))
    return [edges for m in range(len(pairs) + 1) for edges in combinations(pairs, m)]


def recount_up_to(largest):
    total = Counter()
    for n in range(largest + 1):
        for edges in edge_sets(range(n)):
            total += recount(range(n), edges, 1 if n <= 2 else 2 if n <= 4 else 3)
    return total


def counts(figures):
    """The same four numbers, out of a sweep's figures."""
    return Counter({name: figures[name] for name in ("graphs", "states", "transitions", "runs")})
