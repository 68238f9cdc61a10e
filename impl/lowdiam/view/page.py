"""The step viewer: one HTML file that may load nothing and run only its own script."""

import json
from base64 import b64encode
from collections import deque
from collections.abc import Callable, Iterator
from hashlib import sha256
from html import escape
from string import Template

from ..model.claims import Claim
from ..model.errors import InputError
from ..model.network import Network
from ..model.printable import counted, printable
from ..oracle.judge import Demands, judge
from .assets import asset
from .choice import Choice
from .film import Film
from .marks import KEYS, sample
from .stage import Stage, check_size
from .story import Moment, Story

_SCRIPTS = "camera", "bits", "room", "lettering", "picture", "panel", "page"

Progress = Callable[[str, float, float], None]
"""Told what is being done, how much of it is done, and how much there is."""


def _silent(label: str, done: float, total: float) -> None:
    pass


def page_of_claim(network: Network, claim: Claim, demands: Demands, heading: str) -> str:
    """Judge a claim, and make a page that opens at its fault or, with none, at its result.

    A trace's lines are used up, so pass one that has not been read. For a graph that is too
    large to draw, the page holds the verdict and says what to do.

    Raises:
        InputError: The claim is unreadable or cut off.
    """
    try:
        check_size(network)
    except InputError as too_large:
        return _notice(f"{judge(network, claim, demands)}\n\nNo picture: {too_large}.")
    return page(Story.of_claim(network, claim, demands), Choice(), heading)


def page(story: Story, choice: Choice, heading: str, progress: Progress = _silent) -> str:
    verdict, network, given = story.verdict, story.network, story.verdict.parameters
    progress("laying out the graph", 0, 1)
    film = Film(Stage(network, given, traced=verdict.kind == "trace"))
    moments = film.record(_reported(story, progress))
    opening, _ = choice.among(moments)
    deque(moments, maxlen=0)
    data = json.dumps(film.data() | {"opening": opening}, separators=(",", ":"))
    style = asset("picture.css") + asset("page.css")
    script = "".join(asset(f"{name}.js") for name in _SCRIPTS)
    summary, *details = map(printable, str(verdict).splitlines())
    return Template(asset("page.html")).substitute(
        policy=_policy(f"style-src {_digest(style)}; script-src {_digest(script)}"),
        style=style,
        script=script,
        data=data.replace("<", "\\u003c"),
        heading=escape(printable(heading)),
        about=f"{counted(network.node_count, 'node')}, {counted(network.edge_count, 'edge')}; "
        f"b = {given.bits}, {given.bit_order} first, epsilon = {given.epsilon}",
        outcome="undecided" if verdict.undecided else "valid" if verdict.valid else "invalid",
        summary=escape(summary),
        verdict=escape("\n".join([summary, *details])),
        key="".join(
            f'<li><svg viewBox="-26 -22 52 44">{sample(key)}</svg>{key.label}</li>' for key in KEYS
        ),
    )


def _reported(story: Story, progress: Progress) -> Iterator[Moment]:
    bits = story.verdict.parameters.bits
    for moment in story.moments():
        if moment.phase is not None:
            color = "" if moment.color is None else f"colour {moment.color}, "
            progress(f"drawing {color}phase {moment.phase}", moment.phase, bits)
        yield moment


def _notice(text: str) -> str:
    lines = "".join(f"<p>{escape(printable(line))}</p>\n" for line in text.splitlines() if line)
    head = f'<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n{_policy()}\n'
    return f"{head}<title>lowdiam</title>\n{lines}</html>\n"


def _policy(allowed: str = "") -> str:
    rules = f"default-src 'none'; base-uri 'none'; form-action 'none'; {allowed}"
    return f'<meta http-equiv="Content-Security-Policy" content="{rules}">'


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
