"""The values that the shell offers for an option. Typer itself offers commands and flags."""

from collections.abc import Callable, Iterable
from copy import copy
from inspect import Parameter
from typing import Annotated, get_args, get_origin

from typer.models import OptionInfo


def _registered(name: str) -> Iterable[str]:
    from ..formats import FORMATS
    from ..model.identifiers import SCHEMES
    from ..model.job import Level
    from ..running.algorithms import ALGORITHMS
    from ..running.engines import ENGINES
    from ..running.kinds import KINDS

    lists: dict[str, Iterable[str]] = {
        "algorithm": ALGORITHMS,
        "algorithms": ALGORITHMS,
        "contracts": Level,
        "engine": ENGINES,
        "format": FORMATS,
        "ids": SCHEMES,
        "kind": KINDS,
    }
    return lists.get(name, ())


def _offers(name: str, metavar: str) -> Callable[[], list[str]]:
    """A placeholder such as `given|all|K` spells out its fixed values in lower case."""
    words = [word for word in metavar.split("|") if word.islower()]
    return lambda: words or list(_registered(name))


def completing(parameter: Parameter) -> Parameter:
    """Where nothing is offered, the shell completes file names."""
    if get_origin(parameter.annotation) is not Annotated:
        return parameter
    kind, option, *_ = get_args(parameter.annotation)
    if not isinstance(option, OptionInfo) or option.autocompletion:
        return parameter
    option = copy(option)
    option.autocompletion = _offers(parameter.name, option.metavar or "")
    return parameter.replace(annotation=Annotated[kind, option])
