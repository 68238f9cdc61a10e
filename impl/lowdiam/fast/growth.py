"""The growth test in machine words, for an epsilon of any length."""

from fractions import Fraction

from lowdiam_spec import Parameters


def growth_ratio(parameters: Parameters, nodes: int) -> tuple[int, int]:
    """The least fraction that is at least `epsilon / b` and has a denominator of at most `nodes`.

    `offered / size` has such a denominator, so it reaches this fraction exactly when it reaches
    `epsilon / b`. Comparing them multiplies two numbers below 2^31, which cannot overflow.
    """
    exact, nodes = parameters.threshold(1), max(nodes, 1)
    near = exact.limit_denominator(nodes)
    if near < exact:  # take the next term of the Farey sequence
        above, below = near.as_integer_ratio()
        following = nodes - (nodes + pow(above, -1, below)) % below
        near = Fraction((1 + above * following) // below, following)
    return near.as_integer_ratio()
