"""The tables of proofs_notes/tightness.md. Every run here is under step contracts."""

from fractions import Fraction
from math import exp, log

import pytest

from lowdiam.sweep import Plan, sweep
from lowdiam_spec import Parameters
from tests.tightness.bounds import (
    growth_steps,
    least_coverage,
    most_depth,
    most_steps,
    worst_losses,
    worst_size,
)
from tests.tightness.constructions import binomial_tree, caterpillar, hostage_star
from tests.tightness.measure import measure
from tests.tightness.records import canonical_record


def long(*values):
    return pytest.param(*values, marks=pytest.mark.campaign)


def canonical_figures(goal, bits):
    record = canonical_record(goal, bits)
    assert not record.picks
    return measure(record)


@pytest.mark.parametrize(
    ("bits", "clustered", "nodes"),
    [
        (1, 1, 1),
        (2, 1, 1),
        (3, 7, 8),
        (4, 9, 12),
        (5, 11, 16),
        (6, 25, 37),
        (7, 57, 86),
        (8, 98, 152),
        (9, 165, 262),
        (10, 321, 517),
        long(12, 1177, 1913),
        long(13, 2512, 4094),
    ],
)
def test_the_lowest_coverage_meets_its_bound(bits, clustered, nodes):
    figures = measure(hostage_star(bits, nodes))
    assert (figures.clustered, figures.nodes) == (clustered, nodes)
    assert nodes == worst_size(bits)
    floor = Parameters(bits).sharp_share_kept(bits)
    assert figures.coverage == least_coverage(bits, nodes) > floor > exp(-1 / 2)


@pytest.mark.parametrize(
    ("bits", "clustered", "nodes"),
    [(3, 7, 8), (4, 9, 12), (5, 11, 16), (6, 25, 37), (7, 43, 64), (8, 81, 121)],
)
def test_the_lowest_coverage_under_the_canonical_choices(bits, clustered, nodes):
    figures = canonical_figures("coverage", bits)
    assert (figures.clustered, figures.nodes) == (clustered, nodes)


@pytest.mark.parametrize(("bits", "clustered"), [(4, 13), (5, 11), (6, 13), (7, 15), (8, 16)])
def test_sixteen_nodes(bits, clustered):
    figures = measure(hostage_star(bits, 16))
    assert figures.nodes == 16
    assert figures.coverage == least_coverage(bits, 16) == Fraction(clustered, 16)


@pytest.mark.parametrize(
    ("bits", "leaves", "nodes"), [(7, 42, 64), long(12, 1176, 1897), long(14, 4732, 7645)]
)
def test_the_binomial_tree_keeps_only_its_root_and_its_leaves(bits, leaves, nodes):
    figures = measure(binomial_tree(bits, leaves))
    assert (figures.clustered, figures.nodes) == (leaves + 1, nodes)


@pytest.mark.parametrize(("bits", "depth"), list(enumerate([1, 3, 7, 15, 31, 63, 127, 232], 1)))
def test_the_deepest_tree(bits, depth):
    assert canonical_figures("depth", bits).depth == depth <= most_depth(bits)
    assert (depth == most_depth(bits)) == (bits <= 7)


@pytest.mark.parametrize(
    ("bits", "steps", "bound"),
    [
        (1, 1, 1),
        (2, 2, 3),
        (3, 5, 7),
        (4, 9, 12),
        (5, 17, 19),
        (6, 25, 28),
        (7, 38, 41),
        (8, 53, 55),
    ],
)
def test_the_longest_phase(bits, steps, bound):
    assert canonical_figures("steps", bits).steps == steps
    assert steps <= most_steps(bits) == bound < Parameters(bits).steps


@pytest.mark.parametrize("bits", [*range(1, 8), long(8), long(10)])
def test_the_caterpillar_follows_its_formulas(bits):
    figures = measure(caterpillar(bits))
    layers = [growth_steps(bits, 1 + 2**k) for k in range(bits)]
    assert figures.steps == layers[-1]
    assert sum(layers) - 1 <= figures.depth <= sum(layers)


def test_the_formulas_have_the_stated_limits():
    bits = 200
    assert 0.9 < growth_steps(bits, 2 ** (bits - 1)) / (2 * log(2) * bits**2) < 1
    assert 0.9 < most_depth(bits) / (4 * log(2) * bits**3) < 1


def test_at_two_bits_no_graph_and_no_choice_beats_the_records():
    figures = sweep(Plan(nodes=4, bits=2, ids="all")).to_json()
    assert figures["valid"]
    assert (figures["most_deleted"], figures["deepest_tree"], figures["longest_phase"]) == (0, 3, 2)


@pytest.mark.parametrize(("bits", "nodes"), [(3, 8), (4, 11), (4, 16), (5, 29), (5, 32), (6, 50)])
def test_the_bound_is_the_best_that_the_inequality_allows(bits, nodes):
    def most(phase, lost, later):
        """Every sequence of losses in which exactly `later` of the remaining phases delete."""
        if phase == bits:
            return 0 if later else lost
        room = min(nodes - later, 2**bits - 2 ** (bits - 1 - phase))
        losses = [d for d in range(1, nodes) if later and lost + (2 * bits + 1) * d <= room]
        deleting = (most(phase + 1, lost + d, later - 1) for d in losses)
        return max([most(phase + 1, lost, later), *deleting])

    assert sum(worst_losses(bits, nodes)) == max(most(0, 0, k) for k in range(bits + 1))
