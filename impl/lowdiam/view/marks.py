"""The vocabulary of the pictures: what can be drawn, in which order, and what the key calls it.

A layer is one SVG path, and its name is its CSS classes. Whatever a colour tells, a shape or an
outline tells too.
"""

from collections.abc import Callable, Sequence
from math import sqrt
from typing import NamedTuple

from .layout import Place

Item = int | tuple[int, int]
"""A node, or a link from one node to another, by position."""

HUES = 6
_NODE, _TERMINAL = 8, 13


def _circle(r: int) -> str:
    return f"m-{r} 0a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 -{2 * r} 0"


def _square(r: int) -> str:
    return f"m-{r - 1} -{r - 1}h{2 * r - 2}v{2 * r - 2}h-{2 * r - 2}z"


def _triangle(r: int) -> str:
    return f"m0 -{r + 3}l{r + 2} {2 * r + 1}h-{2 * r + 4}z"


def _diamond(r: int) -> str:
    return f"m0 -{r + 2}l{r + 2} {r + 2}l-{r + 2} {r + 2}l-{r + 2} -{r + 2}z"


def _wedge(r: int) -> str:
    return f"m0 {r + 3}l{r + 2} -{2 * r + 1}h-{2 * r + 4}z"


def _bar(r: int) -> str:
    return f"m-{r + 3} -{r - 3}h{2 * r + 6}v{2 * r - 6}h-{2 * r + 6}z"


def _cross(r: int) -> str:
    return f"m-{r} -{r}l{2 * r} {2 * r}m0 -{2 * r}l-{2 * r} {2 * r}"


def _line(start: Place, end: Place) -> str:
    return f"M{start[0]} {start[1]}L{end[0]} {end[1]}"


def _pointer(barb: int, gap: int) -> Callable[[Place, Place], str]:
    """A line that stops `gap` short of its end, in an arrowhead or, with no `barb`, in a bar."""

    def draw(start: Place, end: Place) -> str:
        dx, dy = end[0] - start[0], end[1] - start[1]
        length = sqrt(dx * dx + dy * dy) or 1.0

        def at(back: float, aside: float = 0) -> str:
            x, y = (
                end[0] - (dx * back + dy * aside) / length,
                end[1] - (dy * back - dx * aside) / length,
            )
            return f"{x:.1f} {y:.1f}"

        wing = 4.5 if barb else 7
        head = f"M{at(gap + barb, wing)}L{at(gap)}L{at(gap + barb, -wing)}z"
        return f"M{at(length - _NODE)}L{at(gap)}{head}"

    return draw


class Layer(NamedTuple):
    shape: str = ""
    """Path data, relative to a node."""
    link: Callable[[Place, Place], str] = _line

    def piece(self, item: Item, places: Sequence[Place]) -> str:
        """The part of an item's path data that comes before the shape."""
        if isinstance(item, int):
            return "M{} {}".format(*places[item])
        return self.link(places[item[0]], places[item[1]])


_FORMS = (_circle, _square, _triangle, _diamond, _wedge, _bar)
FORM_NAMES = ("discs", "squares", "triangles", "diamonds", "wedges", "bars")
_TINTS = ("red", "blue", *(f"hue{k}" for k in range(HUES)))
_BODIES = {
    "red": _circle,
    "blue": _square,
    "plain": _diamond,
    **{f"hue{k}": _circle for k in range(HUES)},
    **{f"hue{k} shaped": form for k, form in enumerate(_FORMS)},
}

LAYERS: dict[str, Layer] = {
    **{f"zone {tint}": Layer() for tint in _TINTS},
    "rim": Layer(),
    "subtree": Layer(),
    "edge": Layer(),
    **{f"branch {tint}": Layer() for tint in _TINTS},
    "clash": Layer(),
    "parent": Layer(link=_pointer(6, 14)),
    "earlier": Layer(_circle(4)),
    "deleted": Layer(_cross(6)),
    **{f"node {body}": Layer(form(_NODE)) for body, form in _BODIES.items()},
    **{f"terminal {body}": Layer(form(_TERMINAL)) for body, form in _BODIES.items()},
    "pip": Layer(_circle(4)),
    "doomed": Layer(_cross(4)),
    "accepted": Layer(link=_pointer(7, 13)),
    "declined": Layer(link=_pointer(0, 16)),
    "witness": Layer(_circle(19)),
}
"""From the back to the front."""


class Key(NamedTuple):
    """An entry of the key. It is shown when any of the layers in `when` is in use."""

    label: str
    sample: tuple[str, ...]
    when: tuple[str, ...]


def _key(label: str, *sample: str, when: Sequence[str] = ()) -> Key:
    return Key(label, sample, tuple(when or sample[:1]))


KEYS = (
    _key("red tree", "node red", when=["zone red", "terminal red"]),
    _key("blue tree", "node blue", when=["zone blue", "terminal blue"]),
    _key("node", "node plain"),
    _key("cluster", "zone hue0", "node hue0", when=[f"zone hue{k}" for k in range(HUES)]),
    _key("terminal", "terminal ink", "pip", when=["pip"]),
    _key("tree edge", "branch ink", when=[f"branch {tint}" for tint in _TINTS]),
    _key("stated parent", "parent"),
    _key("proposing subtree", "rim", "subtree", "node blue"),
    _key("accepted", "accepted"),
    _key("declined", "declined"),
    _key("dying", "node blue", "doomed", when=["doomed"]),
    _key("deleted", "deleted"),
    _key("has an earlier colour", "earlier"),
    _key("witness", "witness"),
)

_SAMPLES = LAYERS | {"terminal ink": LAYERS["terminal red"], "branch ink": LAYERS["branch red"]}


def sample(key: Key) -> str:
    """The paths of a key's small picture, which is centred on the origin and 44 units wide."""
    paths = []
    for name in key.sample:
        layer, wide = _SAMPLES[name], name.startswith(("zone", "rim", "subtree"))
        ends = (-24, 0), (16 if layer.link is _line else 30, 0)
        data = f"M0 0{layer.shape}" if layer.shape else "M0 0h0" if wide else layer.link(*ends)
        paths.append(f'<path class="{name}" d="{data}"/>')
    return "".join(paths)
