"""What a run achieved, beside what its algorithm guarantees."""

from dataclasses import dataclass
from math import ceil, floor
from typing import Self

from ..model.printable import counted
from .measuring import cheap_diameter
from .run import UNKNOWN, Run


@dataclass(frozen=True)
class Report:
    """The figures of a run. There are no times among them, so equal runs give equal files."""

    engine: str
    """The engine that really ran."""
    contracts: str
    """The contract level that really ran."""
    checks: dict[str, int]
    """How often each rule was applied."""
    achieved: dict[str, int]
    """`clustered`, `clusters`, `radius` and, for a decomposition, `colors`.

    `radius` is the depth of the deepest tree, which may exceed the radius of its cluster.
    """
    guaranteed: dict[str, int]
    """The bounds on the same figures; `clustered_sharp` improves on the paper's.

    The name of a bound that holds only in expectation begins with `expected_`.
    """

    @classmethod
    def of(cls, run: Run) -> Self:
        nodes = run.network.node_count
        achieved = {
            "clustered": nodes - len(run.unclustered),
            "clusters": sum(map(len, run.colors)),
            "radius": run.outcome.radius,
        }
        if run.decompose:
            achieved["colors"] = len(run.colors)
        guaranteed = {"clustered": nodes} if run.decompose else {}
        guaranteed |= {"expected_" * run.guarantee.expected + k: v for k, v in bounds(run).items()}
        checks = dict(sorted(run.outcome.checks.items()))
        return cls(run.engine, str(run.level), checks, achieved, guaranteed)


def bounds(run: Run) -> dict[str, int]:
    guarantee, given, nodes = run.guarantee, run.parameters, run.network.node_count
    if run.decompose:
        found = {"colors": guarantee.colors(given, nodes)}
    else:
        whole = floor if guarantee.expected else ceil  # A mean need not be a whole number.
        found = {name: whole(nodes * share) for name, share in guarantee.coverage(given).items()}
    return found | {"radius": guarantee.radius(given)}


def describe(run: Run, scope: str = "") -> str:
    """The report as a few lines of text. `scope` says what its rounds are the rounds of."""
    report, parameters, nodes = Report.of(run), run.parameters, run.network.node_count
    got, bound = report.achieved, bounds(run)
    mean = " in expectation" * run.guarantee.expected
    share = f" ({got['clustered'] / nodes:.1%})" if nodes else ""
    least = "all" if run.decompose else f"at least {bound['clustered']:,}{mean}"
    if "clustered_sharp" in bound:
        least += f" (sharper bound: {bound['clustered_sharp']:,})"
    weak = not run.guarantee.strong
    shape = "non-adjacent" + " in each colour" * run.decompose
    shape = f"{shape}, maybe disconnected" if weak else f"connected, {shape}"
    # Two nodes of a tree meet at its root, so twice the depth bounds a diameter that is not known.
    diameter = cheap_diameter(run)
    width = f"at most {2 * got['radius']:,}" if diameter is None else f"{diameter:,}"
    rows = [
        ("", "achieved", "guaranteed"),
        ("clustered", f"{got['clustered']:,}{share}", least),
        ("clusters", f"{got['clusters']:,}", shape),
        ("diameter", width, f"at most {2 * bound['radius']:,}{mean}" + " (weak)" * weak),
        ("tree depth", f"{got['radius']:,}", f"at most {bound['radius']:,}{mean}"),
    ]
    if run.decompose:
        rows.append(("colours", str(got["colors"]), f"at most {bound['colors']:,}{mean}"))
    kind = "Weak-diameter " * weak + ("decomposition" if run.decompose else "clustering")
    seed = "" if run.outcome.seed is None else f" with seed {run.outcome.seed}"
    checked = f"{sum(report.checks.values()):,} checks of {len(report.checks)} rules, all held"
    making = (
        f"Engine: {report.engine}. Contracts: {report.contracts} "
        f"({checked if report.checks else 'nothing was checked'})."
    )
    if run.engine == UNKNOWN:
        making = "Loaded and checked. The file does not say how the result was computed."
    return "\n".join(
        [
            f"{kind.capitalize()} of {counted(nodes, 'node')} and "
            f"{counted(run.network.edge_count, 'edge')} (b = {parameters.bits}, "
            f"{parameters.bit_order} first, epsilon = {parameters.epsilon})",
            *(f"  {name:<11}{left:<21}{right}" for name, left, right in rows),
            *([f"Algorithm: {run.algorithm}{seed}, {run.origin}."] if run.origin else []),
            *([run.network.reading] if run.network.reading else []),
            *([run.outcome.traffic._line(scope)] if run.outcome.traffic else []),
            making,
        ]
    )
