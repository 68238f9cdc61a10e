"""Assemble the commands. Each is imported only when it runs, or when help describes it."""

import inspect
import logging
from collections.abc import Callable, Iterator, Mapping
from dataclasses import is_dataclass
from functools import cache, wraps
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup
from typer.main import get_command

from . import commands
from .completion import completing
from .status import BAD_INPUT, BROKEN_RULE, INTERRUPTED, print_version
from .terminal import Notices, complain

_SETTINGS = {"help_option_names": ["-h", "--help"]}


class _Ended(Exception):
    """Carries a command's own status, or its error, past Typer, which turns several into 1."""

    def __init__(self, outcome: int | Exception) -> None:
        self.outcome = outcome


def _as_command(function: Callable[..., None]) -> Callable[..., None]:
    """Spread each dataclass parameter into its fields, so that commands can share options."""
    parameters: list[inspect.Parameter] = []
    groups: dict[str, Any] = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if isinstance(group := parameter.annotation, type) and is_dataclass(group):
            groups[name] = group
            parameters += inspect.signature(group).parameters.values()
        else:
            parameters.append(parameter)

    @wraps(function)
    def command(**given: object) -> None:
        from lowdiam_spec import RuleBroken

        try:
            for name, group in groups.items():
                fields = inspect.signature(group).parameters
                given[name] = group(**{field: given.pop(field) for field in fields})
            function(**given)
        except typer.Exit as stop:
            raise _Ended(stop.exit_code) from None
        except RuleBroken as broken:
            complain(str(broken), lines=True)
            raise _Ended(BROKEN_RULE) from None
        except (EOFError, OSError) as error:
            raise _Ended(error) from None

    parameters = [completing(p).replace(kind=p.KEYWORD_ONLY) for p in parameters]
    command.__dict__["__signature__"] = inspect.Signature(parameters)
    command.__annotations__ = {p.name: p.annotation for p in parameters}
    return command


def _without_types(parameters: list[Any]) -> list[Any]:
    """Help would show `--json <bool>`, as if a flag took a value, and `GRAPH <str>`."""
    for each in parameters:
        if getattr(each, "is_flag", False):
            each.metavar = ""
        elif each.param_type_name == "argument":
            each.display_type_rich = lambda ctx: None
    return parameters


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))


class _Commands(Mapping[str, Any]):
    """The modules of `commands`, each of which holds a function of its own name."""

    def __init__(self) -> None:
        self._names = [module.name for module in iter_modules(commands.__path__)]
        self._load = cache(_load)

    def __getitem__(self, name: str) -> Any:
        if name not in self._names:
            raise KeyError(name)
        return self._load(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def get(self, name: str, default: Any = None) -> Any:
        """A `KeyError` in a command's own module must not pass for an unknown command."""
        return self[name] if name in self._names else default


def _load(name: str) -> Any:
    function = getattr(import_module(f"{commands.__name__}.{name}"), name)
    app = typer.Typer(add_completion=False)
    app.command(name, cls=_Command, context_settings=_SETTINGS)(_as_command(function))
    return get_command(app)


class _Group(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        settings["commands"] = _Commands()
        super().__init__(**settings)

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))

    def list_commands(self, ctx: Any) -> list[str]:
        return list(self.commands)


def _show_version(wanted: bool, context: typer.Context) -> None:
    if wanted and not context.resilient_parsing:
        print_version()
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Deterministic low-diameter clustering (Rozhoň, Haeupler, Grunau), with every claim checked.

    Exit status: 0 all is well; 1 a rule is broken; 2 bad input, usage or output; 3 undecided.
    """


def build_app() -> typer.Typer:
    app = typer.Typer(cls=_Group, no_args_is_help=True, context_settings=_SETTINGS)
    app.callback()(_root)
    return app


def run(arguments: list[str] | None) -> int:
    """The exit status. Errors are raised, for `status` to explain."""
    log, notices = logging.getLogger("lowdiam"), Notices()
    log.addHandler(notices)
    outcome: int | Exception = 0
    try:
        get_command(build_app()).main(arguments, prog_name="lowdiam")
    except _Ended as ended:
        outcome = ended.outcome
    except SystemExit as stop:  # From Typer or another library, so it is no verdict.
        if stop.code:
            outcome = INTERRUPTED if stop.code == INTERRUPTED else BAD_INPUT
    finally:
        log.removeHandler(notices)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
