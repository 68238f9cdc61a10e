"""Put each note near its node, where it hides least."""

from collections.abc import Iterator
from typing import NamedTuple

from .scene import Scene
from .stage import Stage

LETTER = 7
"""A generous width for one letter of small text, since the reader's font is not known."""
HEIGHT = 20

_FORBIDDEN = 10_000


class Badge(NamedTuple):
    """Its measures are in pixels at the stage's own scale."""

    node: int
    text: str
    dx: int
    dy: int
    """From the node to the middle of the badge."""
    width: int


def badges(stage: Stage, scene: Scene) -> Iterator[Badge]:
    if not scene.badges:
        return
    scale = stage.scale
    points = [(x * scale, y * scale) for x, y in stage.places]
    reach = round(20 * scale) + HEIGHT // 2 + 2
    # Boxes as a middle, a half width and what it costs to hide them. Costs are whole numbers,
    # since Python versions sum floats differently.
    boxes = [(x, y, 8 * scale, round(100 * scale * scale)) for x, y in points]
    for layer in ("accepted", "declined", "witness", "doomed", "pip"):
        for item in scene.marks[layer]:
            ends = [item] if isinstance(item, int) else item
            boxes += [(*points[k], 12 * scale, round(800 * scale)) for k in ends]
    for node, text in scene.badges.items():
        (x, y), half = points[node], len(text) * LETTER // 2 + 4
        offsets = [
            (side * (half - HEIGHT // 2), sign * (reach + far * HEIGHT))
            for far in range(4)
            for sign in (-1, 1)
            for side in (0, 1, -1)
        ]
        near = [
            box
            for box in boxes
            if abs(box[1] - y) < reach + 4 * HEIGHT and abs(box[0] - x) < 2 * half + box[2]
        ]
        costs = [
            150 * abs(dy) // HEIGHT
            + _FORBIDDEN * (abs(x + dx - stage.width * scale / 2) + half > stage.FRAME[0] / 2)
            + _FORBIDDEN * (not 0 < y + dy < stage.height * scale - HEIGHT / 2)
            + sum(
                cost
                for a, b, extent, cost in near
                if abs(x + dx - a) < half + extent and abs(y + dy - b) < HEIGHT
            )
            for dx, dy in offsets
        ]
        dx, dy = offsets[costs.index(min(costs))]
        boxes.append((x + dx, y + dy, half, _FORBIDDEN))
        yield Badge(node, text, dx, dy, 2 * half)
