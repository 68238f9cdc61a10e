"""The viewer, on the caller's own graphs and data."""

from dataclasses import replace
from functools import cached_property
from html import escape
from os import PathLike
from pathlib import Path

from ..formats.output import atomic_write, check_outputs
from ..model.identifiers import Ids
from ..model.inputs import as_network
from ..model.options import Epsilon, requested
from ..oracle.api import claim_on, identifiers_for
from ..oracle.exhibit import Exhibit
from ..oracle.judge import Demands
from ..oracle.values import paths_in
from ..oracle.verdict import Verdict
from ..running.keywords import BitOrderName, KindName
from .choice import Choice
from .page import page
from .positions import positions_from
from .stage import check_size
from .story import Story
from .svg import is_picture, still


class View:
    """What `show` returns. A notebook displays it as the page that steps through the run."""

    def __init__(self, story: Story, choice: Choice, title: str, inputs: list[str]) -> None:
        self._story, self._choice, self._title, self._inputs = story, choice, title, inputs

    @property
    def verdict(self) -> Verdict:
        """What `lowdiam.check` says of the run or the claim."""
        return self._story.verdict

    @cached_property
    def html(self) -> str:
        """The page, as one document that loads nothing."""
        return page(self._story, self._choice, self._title)

    @cached_property
    def svg(self) -> str:
        """A picture of the state at which the page opens."""
        return still(self._story, self._choice)

    def write(self, path: str | PathLike[str]) -> None:
        """Write the page if the name ends in `.html`, and the picture if it ends in `.svg`."""
        picture = is_picture(path)
        check_outputs([path], self._inputs)
        text = self.svg if picture else self.html
        with atomic_write(path) as stream:
            stream.write(text)

    def __repr__(self) -> str:
        return f"<View: {str(self.verdict).splitlines()[0]}>"

    def _repr_html_(self) -> str:
        # The frame may run its script, but has no origin, so it cannot reach the notebook.
        return (
            f'<iframe sandbox="allow-scripts" title="{escape(self._title)}" width="100%" '
            f'height="680" style="border: 1px solid #8886" srcdoc="{escape(self.html)}"></iframe>'
        )


def show(
    graph: object,
    claim: object = None,
    *,
    pos: object = None,
    phase: int | None = None,
    step: int | None = None,
    color: int | None = None,
    title: str = "lowdiam",
    kind: KindName | None = None,
    legal: bool = False,
    exact: bool = False,
    max_diameter: int | None = None,
    weak: bool = False,
    ids: Ids = "auto",
    seed: int = 0,
    bits: int | None = None,
    bit_order: BitOrderName | None = None,
    epsilon: Epsilon | None = None,
) -> View:
    """Step through the reference's run on a graph, or through anyone's trace or result.

    Args:
        graph: As for `lowdiam.check`, and so are all the arguments from `kind` on.
        claim: Anything that `lowdiam.check` takes. Without one, the reference runs.
        pos: The `(x, y)` of each node, as networkx's layouts give them, or the name of the node
            data that holds them. The default is the node data `"pos"` or the coordinates in the
            graph's file. Without those, or with `False`, the viewer lays the graph out.
        phase: With `step` and, in a decomposition, `color`, the state to open at. They count
            from 0. The default is the fault, if there is one, and otherwise the result.
        title: The page's heading.

    Raises:
        InputError: The graph is too large to draw, the claim is unreadable, `pos` misses a node,
            or there is no such state. A broken rule is shown, and is not an error.
    """
    choice, ids = Choice(color, phase, step), identifiers_for(claim, ids)
    network = as_network(graph, ids, seed)
    check_size(network)
    network = replace(network, positions=positions_from(pos, graph, network))
    asked = requested(graph, bits, bit_order, epsilon)
    demands = Demands(*asked, exact, max_diameter, weak, kind, legal)
    claim, paths = paths_in(claim, kind)
    if claim is None:
        story = Story.of_reference(network, demands)
    else:
        with claim_on(network, claim, kind) as read:
            story = Story.of_exhibit(Exhibit.of(network, read, demands, ids))
    if phase is not None:
        choice.among(story.moments())  # A notebook would hide an error that came with the display.
    inputs = [str(Path(each).absolute()) for each in (network.source, *paths) if each is not None]
    return View(story, choice, title, inputs)
