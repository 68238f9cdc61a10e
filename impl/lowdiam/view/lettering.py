"""Where a still picture writes: no text covers other text, and what finds no room is left out.

`assets/lettering.js` does the same for the page. Both are needed: a still picture has no script,
and the page's room depends on the reader's window, font and zoom, which Python cannot know.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import sqrt
from typing import NamedTuple
from unicodedata import category, east_asian_width

from .bits import digits
from .room import Box, Rank, Room, Spot, dots
from .scene import Scene
from .stage import Stage

_CALLOUT_SIZE, _LABEL_SIZE = 12, 10
"""Of the fonts, as in `picture.css`."""
_OVERHANG = 44
"""How far text may stand above and below the drawing."""

_READABLE, _AFAR = 0.6, 0.3
"""Scales. Below the first, labels need ample room, and below the second text may cover marks."""
_FEW_TERMINALS = 24
_FEW_NODES = 200
"""Among more nodes than this, small ones get no labels, which would only be clutter."""
_ELBOW = 8
"""The margin round a node."""
_SIDES = (1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1), (0, 1), (1, 0), (-1, 0)
_TRIES = (
    (Rank.ARROW, Rank.NODE),
    (Rank.ARROW, Rank.KEPT),
    (Rank.ARROW, None),
    (Rank.NODE, None),
    (Rank.KEPT, None),
)
"""What a callout must leave uncovered, and what its stalk must not cross."""


class Label(NamedTuple):
    text: str
    digits: tuple[str, ...] = ()
    """A terminal's identifier in binary, which follows the text."""

    @property
    def width(self) -> float:
        binary = 0.61 * _LABEL_SIZE * len("".join(self.digits)) + 6 if self.digits else 0
        return _text_width(self.text, _LABEL_SIZE) + binary


def _text_width(text: str, size: int) -> float:
    """A generous guess, since the reader's font is not known."""

    def hundredths(letter: str) -> int:
        if category(letter) == "Cf":
            return 0
        if letter in "mwMW@%\N{HORIZONTAL ELLIPSIS}" or east_asian_width(letter) in "WF":
            return 100
        return 40 if letter in " ,.:fijlrt" else 65 if letter.islower() or letter.isdigit() else 80

    return sum(map(hundredths, text)) * size / 100


class Lettering:
    """In pixels from the drawing's corner."""

    def __init__(self, stage: Stage, scene: Scene) -> None:
        self._stage, self._scene, scale = stage, scene, stage.scale
        self.spots = [(x * scale, y * scale) for x, y in stage.places]
        spare = (Stage.FRAME[0] + 12 - stage.width * scale) / 2
        far_corner = stage.width * scale + spare, stage.height * scale + _OVERHANG
        self._room = Room((-spare, -_OVERHANG), far_corner)
        self._radii = [9 * scale] * len(self.spots)
        self.labels: dict[int, tuple[Box, Label]] = {}
        self.callouts: dict[int, tuple[Box, Spot, Spot]] = {}
        """Each with the ends of the stalk that leads to it."""
        self._take_marks()
        terminals = sorted(scene.terminals) if scene.bit else []
        # A crowd of terminals has no room for all its digits, and gets them only where it can.
        self._crowded = len(terminals) > _FEW_TERMINALS
        terminals = [] if self._crowded else terminals
        for node in terminals:
            self._label(node, self._forms(node)[-1:], squeeze=True)
        for node, text in scene.badges.items():
            self._call_out(node, text)
        least = _AFAR if len(self.spots) <= _FEW_NODES else _READABLE
        nodes = [*terminals, *range(len(self.spots))] if scale >= least else terminals
        # Every node gets its short label before any gets a long one.
        for node in nodes:
            if node not in self.labels:
                self._label(node, [Label(stage.short_labels[node])], squeeze=scale >= _READABLE)
        for node in dict.fromkeys(nodes):
            if node in self.labels:
                self._label(node, self._forms(node))

    def _take_marks(self) -> None:
        marks, scale = self._scene.marks, self._stage.scale
        large = dict.fromkeys(self._scene.terminals, 13) | dict.fromkeys(marks["witness"], 21)
        for node, (x, y) in enumerate(self.spots):
            if node in large or scale >= _AFAR:
                r = self._radii[node] = large.get(node, 9) * scale
                rank = Rank.KEPT if node in large else Rank.NODE
                self._room.take(Box(x, y, 0.45 * r, 0.45 * r, 0.55 * r, rank))
                self._room.take(Box(x, y, 0, 0, r + _ELBOW, Rank.MARGIN, node))
        arrows = marks["accepted"] | marks["declined"] | marks["clash"]
        for link in arrows if scale >= _AFAR else ():
            assert not isinstance(link, int)
            self._room.take(*dots(self.spots[link[0]], self.spots[link[1]], 3))

    def _forms(self, node: int) -> list[Label]:
        """The longest first."""
        stage, bit = self._stage, self._scene.bit
        texts = dict.fromkeys([stage.labels[node], stage.short_labels[node]])
        if bit is None or node not in self._scene.terminals:
            return list(map(Label, texts))
        binary = digits(stage.network.identifiers[node], bit)
        forms = [Label(f"{text}: ", binary) for text in texts]
        return forms if self._crowded else [*forms, Label("", binary)]

    def _label(self, node: int, forms: Sequence[Label], *, squeeze: bool = False) -> None:
        """Give it the first of these that has ample room or, to `squeeze` it in, any room."""
        ranks = [Rank.MARGIN, Rank.ARROW, Rank.NODE] if squeeze else [Rank.MARGIN]
        if node in self.labels:
            self._room.release(self.labels[node][0])
        for rank, label in product(ranks, forms):
            if box := self._room.first_free(self._beside(node, label.width / 2 + 1), rank):
                self.labels[node] = box, label
                break
        if node in self.labels:
            self._room.take(self.labels[node][0])

    def _beside(self, node: int, across: float) -> Iterator[Box]:
        (x, y), r, up = self.spots[node], self._radii[node] + 1.5, _LABEL_SIZE / 2
        for side, level in _SIDES:
            aside = across + (r / 3 if level else r)
            yield Box(x + side * aside, y + level * (up + r), across, up, owner=node)

    def _call_out(self, node: int, text: str) -> None:
        """At the nearest place that hides least."""
        room, across = self._room, _text_width(text, _CALLOUT_SIZE) / 2 + 5
        for (rank, crossed), box in product(_TRIES, self._around(node, across)):
            if room.is_free(box, rank):
                stalk = self._stalk(node, box)
                line = list(dots(*stalk, 0.5))
                if crossed is None or all(room.is_free(dot, crossed) for dot in line):
                    self.callouts[node] = box, *stalk
                    room.take(box, *line)
                    return

    def _around(self, node: int, across: float) -> Iterator[Box]:
        (x, y), r, up = self.spots[node], round(self._radii[node]), 10
        for far, (side, level) in product(range(r + 8, r + 200, 8), _SIDES[4:] + _SIDES[:4]):
            aside = across + (far / 2 - up if level else far)
            yield Box(x + side * aside, y + level * (up + far), across, up, 3)

    def _stalk(self, node: int, box: Box) -> tuple[Spot, Spot]:
        x, y = self.spots[node]
        dx, dy = _clamp(x, box.x, box.across - 6) - x, _clamp(y, box.y, box.up - 6) - y
        share = self._radii[node] / sqrt(dx * dx + dy * dy)
        return (x + dx * share, y + dy * share), (x + dx, y + dy)


def _clamp(value: float, middle: float, half: float) -> float:
    return min(max(value, middle - half), middle + half)
