"""`lowdiam compare`."""

from functools import partial
from itertools import count
from typing import Annotated

from typer import Option

from ...formats.output import atomic_write, check_outputs, output_ending
from ...model.errors import InputError
from ...model.job import Level
from ...model.options import one_of, parameters_for
from ...running.algorithms import ALGORITHMS, algorithm_named
from ..options import GraphOptions, JsonFlag
from ..terminal import progress_bar, say, say_json


def compare(
    source: GraphOptions,
    algorithms: Annotated[
        str | None,
        Option(
            metavar="A,B",
            help=f"Some of {', '.join(ALGORITHMS)}. Default: all. Those after weak are "
            "reconstructions.",
        ),
    ] = None,
    contracts: Annotated[
        str, Option(metavar="LEVEL", help="step, phase, result or off. Times include the checks.")
    ] = "result",
    output: Annotated[
        str | None,
        Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Also plot coverage against diameter over a range of epsilon: .svg.",
        ),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run every algorithm on one graph, and show each beside its guarantee."""
    from ...running.comparison import EPSILONS, Comparison
    from ...running.comparison_text import table

    names = ALGORITHMS if algorithms is None else map(str.strip, algorithms.split(","))
    chosen = [algorithm_named(name) for name in dict.fromkeys(names)]
    level = Level(one_of("contracts", contracts, Level))
    if output is not None and output_ending(output, ".svg") != ".svg":
        raise InputError("the name of the plot must end in .svg; --json prints the data", output)
    check_outputs([output], source.inputs)
    network, asked = source.load(any(each.randomised for each in chosen))
    comparison = Comparison(network, parameters_for(network, *asked), level, source.seed or 0)
    epsilons = () if output is None else EPSILONS
    done, total = count(), len(chosen) * (3 + len(epsilons))
    with progress_bar() as show:

        def tell(name: str, stage: str) -> None:
            show(f"{name}: {stage}", next(done), total)

        rows = [comparison.row(each, epsilons, partial(tell, each.name)) for each in chosen]
    if output is not None:
        from ...view.plot import plot

        with atomic_write(output) as stream:
            stream.write(plot(comparison, rows))
    if as_json:
        say_json(comparison.document(rows))
    else:
        say(table(comparison, rows) + ("" if output is None else f"\nWrote {output}"))
