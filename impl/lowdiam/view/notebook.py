"""A result as a notebook shows it."""

from html import escape

from ..report import describe
from ..run import Run
from .stage import Stage
from .story import Moment, listed
from .svg import picture

_NODES, _EDGES = 1_000, 5_000
"""Lower than the page's limits, because a notebook draws unasked and stores what it draws."""


def notebook_html(run: Run) -> str:
    """HTML with no script: the picture and the report or, for a large graph, the report alone."""
    network, drawing = run.network, ""
    if 0 < network.node_count <= _NODES and network.edge_count <= _EDGES:
        stage = Stage(network, run.parameters)
        drawing = picture(stage, stage.scene(Moment(network.graph, line=listed(run))))
    return f"<div>{drawing}<pre>{escape(describe(run))}</pre></div>"
