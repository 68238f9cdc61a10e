"""One scene as a picture that stands alone: no script, its own key, light or dark."""

from collections.abc import Iterator
from html import escape
from os import fspath
from textwrap import wrap

from lowdiam_spec import Violation

from ..formats.output import PathLike, output_ending
from ..model.errors import InputError
from ..model.printable import printable
from .assets import asset
from .choice import Choice
from .layout import UNIT
from .lettering import Lettering
from .marks import KEYS, LAYERS, sample
from .scene import Scene
from .stage import Stage
from .story import Story

_WIDTH, _MARGIN = Stage.FRAME[0] + 24, 22
_LETTER = 7
"""A generous width for one letter of small text, since the reader's font is not known."""
_WHY = "Terminals show their identifiers in binary. The marked bit is 0 for red and 1 for blue."


def is_picture(path: PathLike) -> bool:
    """Whether an output's name asks for a picture, and not for a page."""
    if (ending := output_ending(path, ".html")) not in (".html", ".htm", ".svg"):
        raise InputError("the name of the output must end in .html or .svg", fspath(path))
    return ending == ".svg"


def still(story: Story, choice: Choice, *, explained: bool = True) -> str:
    """The chosen moment and, if it is to be `explained`, the words of its fault."""
    _, moment = choice.among(story.moments())
    stage = Stage(story.network, story.verdict.parameters)
    return picture(stage, stage.scene(moment), moment.fault if explained else None)


def picture(stage: Stage, scene: Scene, fault: Violation | None = None) -> str:
    parts = [_text("title", _MARGIN, 34, scene.title)]
    top = 36
    lettering = Lettering(stage, scene)
    why = _WHY * any(label.digits for _, label in lettering.labels.values())
    for style, text in (("note", scene.text), ("note", why), ("alarm", _explained(fault))):
        for line in wrap(printable(text), (_WIDTH - 2 * _MARGIN) // _LETTER):
            top += 19
            parts.append(_text(style, _MARGIN, top, line))
    scale = stage.scale
    boxes = [box for box, _ in lettering.labels.values()]
    boxes += [box for box, _, _ in lettering.callouts.values()]
    highest = min([(UNIT - 22) * scale, *(box.y - box.up for box in boxes)])
    lowest = max([(stage.height - UNIT + 22) * scale, *(box.y + box.up for box in boxes)])
    top += 16 - round(highest)
    left = (_WIDTH - stage.width * scale) / 2
    parts.append(f'<g transform="translate({left:.1f} {top}) scale({scale:.4f})">')
    parts += _drawing(stage, scene)
    parts.append("</g>")
    parts.append(f'<g transform="translate({left:.1f} {top})">')
    parts += _lettered(lettering, scene)
    parts.append("</g>")
    key, bottom = _key(scene, top + round(lowest) + 24)
    height = bottom + _MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" class="lowdiam" role="img" '
            f'viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" height="{height}">',
            f"<title>{escape(scene.title)}. {escape(scene.text)}</title>",
            f"<style>\n{asset('picture.css')}</style>",
            f'<rect class="card" x="1" y="1" width="{_WIDTH - 2}" height="{height - 2}" rx="9"/>',
            *parts,
            *key,
            "</svg>\n",
        ]
    )


def _explained(fault: Violation | None) -> str:
    return "" if fault is None else f"The {fault}".replace("\nnodes:", ". Witness:")


def _drawing(stage: Stage, scene: Scene) -> Iterator[str]:
    for name, layer in LAYERS.items():
        if items := scene.marks.get(name):
            data = "".join(layer.piece(item, stage.places) + layer.shape for item in sorted(items))
            yield f'<path class="{name}" d="{data}"/>'


def _lettered(lettering: Lettering, scene: Scene) -> Iterator[str]:
    for _, (x, y), (a, b) in lettering.callouts.values():
        yield f'<path class="stalk" d="M{x:.0f} {y:.0f}L{a:.0f} {b:.0f}"/>'
    for node, (box, label) in sorted(lettering.labels.items()):
        text = escape(label.text)
        if label.digits:
            before, bit, after = label.digits
            marked = f'<tspan class="bit {scene.facts[node].role}" dx="3">{bit}</tspan>'
            text += f'<tspan class="digits">{before}{marked}<tspan dx="3">{after}</tspan></tspan>'
        # The end that is nearer to the node is the exact one.
        side = (box.x > lettering.spots[node][0]) - (box.x < lettering.spots[node][0])
        place = f'x="{box.x - side * box.across:.0f}" y="{box.y + 3.5:.0f}"'
        anchor = ("middle", "start", "end")[side]
        yield f'<text class="label" text-anchor="{anchor}" {place}>{text}</text>'
    for node, (box, _, _) in lettering.callouts.items():
        yield (
            f'<rect class="badge" x="{box.x - box.across:.0f}" y="{box.y - box.up:.0f}" '
            f'width="{2 * box.across:.0f}" height="{2 * box.up}" rx="6"/>'
        )
        yield _text("badge-text", box.x, box.y + 4, scene.badges[node])


def _key(scene: Scene, y: int) -> tuple[list[str], int]:
    parts, x = [], _MARGIN
    for key in KEYS:
        if any(map(scene.marks.get, key.when)):
            width = 43 + len(key.label) * _LETTER
            if x + width > _WIDTH:
                x, y = _MARGIN, y + 26
            parts.append(f'<g transform="translate({x + 10} {y}) scale(.6)">{sample(key)}</g>')
            parts.append(_text("note", x + 27, y + 4, key.label))
            x += width
    return parts, y


def _text(style: str, x: float, y: float, text: str) -> str:
    return f'<text class="{style}" x="{round(x)}" y="{round(y)}">{escape(text)}</text>'
