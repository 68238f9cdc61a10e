"""One scene as a picture that stands alone: no script, its own key, light or dark."""

from collections.abc import Iterator
from html import escape
from textwrap import wrap

from lowdiam_spec import Violation

from .assets import asset
from .marks import KEYS, LAYERS, sample
from .scene import Scene, node_label, printable
from .stage import Stage

_WIDTH, _MARGIN = 760, 22
_TALLEST = 640
_LETTER = 7
"""A generous width for one letter of small text, since the reader's font is not known."""
_LABELLED = 100
"""Larger graphs are drawn without their nodes' labels."""


def picture(stage: Stage, scene: Scene, fault: Violation | None = None) -> str:
    parts = [_text("title", _MARGIN, 34, scene.title)]
    top = 36
    for style, text in (("note", scene.text), ("alarm", str(fault or ""))):
        for paragraph in text.splitlines():
            for line in wrap(printable(paragraph), (_WIDTH - 2 * _MARGIN) // _LETTER):
                top += 19
                parts.append(_text(style, _MARGIN, top, line))
    top += 22 if scene.badges else 6
    scale = min(1.3, (_WIDTH - 8) / stage.width, _TALLEST / stage.height)
    left = (_WIDTH - stage.width * scale) / 2
    parts.append(f'<g transform="translate({left:.1f} {top}) scale({scale:.4f})">')
    parts += _drawing(stage, scene, labelled=scale > 0.7)
    parts.append("</g>")
    parts += _badges(stage, scene, left, top, scale)
    key, bottom = _key(scene, top + round(stage.height * scale) + 12)
    height = bottom + _MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" class="lowdiam" role="img" '
            f'viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" height="{height}">',
            f"<title>{escape(scene.title)}. {escape(scene.text)}</title>",
            f"<style>\n{asset('picture.css')}</style>",
            f'<rect class="card" x=".5" y=".5" width="{_WIDTH - 1}" height="{height - 1}" rx="10"/>',
            *parts,
            *key,
            "</svg>\n",
        ]
    )


def _drawing(stage: Stage, scene: Scene, labelled: bool) -> Iterator[str]:
    for name, layer in LAYERS.items():
        if items := scene.marks.get(name):
            data = "".join(layer.piece(item, stage.places) + layer.shape for item in sorted(items))
            yield f'<path class="{name}" d="{data}"/>'
    if labelled and stage.network.node_count <= _LABELLED:
        for k, (x, y) in enumerate(stage.places):
            yield _text("label", x + 9, y - 10, node_label(stage.network, k))


def _badges(stage: Stage, scene: Scene, left: float, top: int, scale: float) -> Iterator[str]:
    """Each sits above its node or, if another is already there, below it."""
    taken: list[tuple[float, float, float]] = []
    for k, text in scene.badges.items():
        half, reach = len(text) * _LETTER / 2 + 6, 20 * scale + 12
        x, y = left + stage.places[k][0] * scale, top + stage.places[k][1] * scale
        middle = min(max(x, half + 4), _WIDTH - half - 4)
        crowded = any(abs(middle - a) < half + h and abs(y - reach - b) < 22 for a, b, h in taken)
        level = y + reach if crowded else y - reach
        taken.append((middle, level, half))
        start = y + (level - y) * 13 * scale / reach
        yield f'<path class="stalk" d="M{x:.1f} {start:.1f}V{level:.1f}"/>'
        yield (
            f'<rect class="badge" x="{middle - half:.1f}" y="{level - 10:.1f}" '
            f'width="{2 * half:g}" height="20" rx="10"/>'
        )
        yield _text("badge-text", middle, level + 4, text)


def _key(scene: Scene, y: int) -> tuple[list[str], int]:
    parts, x = [], _MARGIN
    for key in KEYS:
        if any(map(scene.marks.get, key.when)):
            width = 42 + len(key.label) * _LETTER
            if x + width > _WIDTH:
                x, y = _MARGIN, y + 26
            parts.append(f'<g transform="translate({x + 10} {y}) scale(.6)">{sample(key)}</g>')
            parts.append(_text("note", x + 27, y + 4, key.label))
            x += width
    return parts, y


def _text(style: str, x: float, y: float, text: str) -> str:
    return f'<text class="{style}" x="{round(x)}" y="{round(y)}">{escape(text)}</text>'
