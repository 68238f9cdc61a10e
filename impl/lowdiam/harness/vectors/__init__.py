"""The conformance vectors and the JSON Schemas, which ship in this folder as plain JSON."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from lowdiam_spec import Graph, Parameters

from ...formats.output import atomic_write
from ...model.errors import InputError
from ...testing.cases import Case
from ...testing.gadgets import GADGETS
from ...testing.limits import Limits
from ...testing.request import Request

FOLDER = Path(__file__).parent


def valid_cases() -> Iterator[Case]:
    for path in sorted(FOLDER.glob("valid/*.json")):
        asked = json.loads(path.read_bytes())["request"]
        given = Parameters(asked["bits"], asked["bit_order"], Fraction(asked["epsilon"]))
        yield Case(Graph.of(asked["nodes"], asked["edges"]), given, path.stem)


def requests(asked: Limits) -> list[Request]:
    """Smallest first, so that the first failure is the easiest to read."""
    cases = []
    for case in valid_cases():
        given = case.parameters
        if asked.vary:
            cases.append(case)
        elif given == Parameters(given.bits):
            cases.append(_adapted(case, asked))
    fitting = (case for case in cases if asked.allow(len(case.graph.nodes), case.parameters))
    ordered = sorted(fitting, key=lambda case: (case.parameters.bits, len(case.graph.nodes)))
    return list(map(Request.of_case, ordered))


def _adapted(case: Case, asked: Limits) -> Case:
    """A gadget hits its threshold only if it is built for the parameters that it runs with."""
    parameters = Parameters(case.parameters.bits, asked.bit_order, asked.epsilon)
    if parameters != case.parameters and case.name in GADGETS:
        with suppress(ValueError):  # there is none for a tiny epsilon
            return replace(GADGETS[case.name](asked.bit_order, asked.epsilon), name=case.name)
    return replace(case, parameters=parameters)


def export(folder: Path) -> list[Path]:
    """Copy them out. Files that differ are the user's, so they stop the export before it starts."""
    texts = {
        folder / path.relative_to(FOLDER): path.read_text("utf-8")
        for path in sorted(FOLDER.glob("*/*.json"))
    }
    for path, text in texts.items():
        _refuse_other(path, text)
    return [write_once(path, text) for path, text in texts.items()]


def write_once(path: Path, text: str) -> Path:
    _refuse_other(path, text)
    with _reported():
        path.parent.mkdir(parents=True, exist_ok=True)
    with atomic_write(path) as stream:
        stream.write(text)
    return path


def _refuse_other(path: Path, text: str) -> None:
    with _reported():
        there = path.resolve()
        if there.exists() and not (there.is_file() and there.read_bytes() == text.encode()):
            raise InputError("another file is already here; choose a new folder", str(path))


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write: {error.strerror}", error.filename and str(error.filename)
        ) from None
