"""The data in a page. Each frame holds only what differs from the one before."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from lowdiam_spec import RULES, Violation

from ..model.printable import printable
from ..oracle.verdict import WITNESS_LIMIT
from .bits import BESIDE_A_NODE
from .marks import KEYS, LAYERS, Item
from .scene import Fact, Gauge, Scene, node_name
from .stage import Stage
from .story import Moment

_NO_MORE = Fact("")[1:]


class Film:
    def __init__(self, stage: Stage) -> None:
        self._stage, self._last = stage, Scene("", "")
        self._pieces: dict[str, int] = {}
        self._numbered: defaultdict[object, dict[Item, int]] = defaultdict(dict)
        self._gauges: dict[tuple[str, str], int] = {}
        self._frames: list[dict[str, object]] = []

    def record(self, moments: Iterable[Moment]) -> Iterator[Moment]:
        """Add a frame for each moment as it passes."""
        for moment in moments:
            scene = self._stage.scene(moment)
            self._frames.append(self._frame(moment, scene))
            self._last = scene
            yield moment

    def data(self) -> dict[str, object]:
        """Identifiers go as text, because JavaScript's numbers stop at 2^53."""
        stage, network = self._stage, self._stage.network
        nodes = range(network.node_count)
        return {
            "size": (stage.width, stage.height),
            "places": stage.places,
            "identifiers": list(map(str, network.identifiers)),
            "names": None if network.names is None else [node_name(network, k) for k in nodes],
            "labels": stage.labels,
            "shortLabels": stage.short_labels,
            "mostDigits": BESIDE_A_NODE,
            "layers": {name: layer.shape for name, layer in LAYERS.items()},
            "keys": [key.when for key in KEYS],
            "pieces": list(self._pieces),
            "gauges": [(rule, label, RULES[rule]) for rule, label in self._gauges],
            "frames": self._frames,
        }

    def _frame(self, moment: Moment, scene: Scene) -> dict[str, object]:
        old = self._last
        changed = {name: scene.marks[name] ^ old.marks[name] for name in LAYERS}
        chapter = "" if moment.phase is None and moment.line else str(moment.phase or 0)
        return {
            "title": scene.title,
            "text": scene.text,
            "chapter": chapter if moment.color is None else f"{moment.color}.{chapter}",
            "toggles": {name: self._numbers(name, each) for name, each in changed.items() if each},
            "facts": {
                k: _short(scene.facts[k])
                for k in range(len(scene.facts))
                if scene.facts[k] != old.facts.get(k)
            },
            "badges": list(scene.badges.items()),
            "terminals": sorted(scene.terminals ^ old.terminals),
            "bit": scene.bit,
            "table": (scene.caption, scene.columns, scene.rows),
            "note": scene.note,
            "gauges": list(map(self._gauge, scene.gauges)),
            "fault": moment.fault and self._fault(moment.fault),
        }

    def _numbers(self, name: str, items: set[Item]) -> list[int]:
        """Layers share their pieces of path data, and frames refer to those by number."""
        layer, pieces = LAYERS[name], self._pieces
        known = self._numbered[layer.link]
        for item in sorted(items.difference(known)):
            known[item] = pieces.setdefault(layer.piece(item, self._stage.places), len(pieces))
        return sorted(map(known.__getitem__, items))

    def _gauge(self, gauge: Gauge) -> tuple[int, str, str, float]:
        used, limit = gauge.used, gauge.limit
        kind = self._gauges.setdefault((gauge.rule, gauge.label), len(self._gauges))
        slack = f"slack {limit - used:,}" if used <= limit else f"over by {used - limit:,}"
        share = min(1, max(0, used) / limit) if limit else 0
        return kind, f"{used:,} of {limit:,}", slack, round(share, 3)

    def _fault(self, fault: Violation) -> dict[str, object]:
        shown = list(dict.fromkeys(fault.witness))[:WITNESS_LIMIT]
        return {
            "rule": fault.rule,
            "statement": RULES[fault.rule],
            "message": printable(fault.message),
            "witness": self._stage.positions(shown),
            "unknown": [str(v) for v in shown if not self._stage.positions([v])],
            "more": len(set(fault.witness)) - len(shown),
        }


def _short(fact: Fact) -> tuple[object, ...]:
    return fact[:1] if fact[1:] == _NO_MORE else fact
