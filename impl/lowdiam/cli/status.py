"""Every way in which a run can end, as an exit status. Only a verdict gives 1."""

import os
import sys

from .. import __version__
from .signals import Signals
from .streams import OutputLost, guarded_streams

BROKEN_RULE = 1
BAD_INPUT = 2
UNDECIDED = 3
INTERNAL_ERROR = 70
"""`EX_SOFTWARE` of sysexits.h."""
INTERRUPTED, CLOSED_PIPE = 130, 141
"""What a shell reports for SIGINT and SIGPIPE."""


def of_verdict(*, valid: bool, undecided: bool) -> int:
    return UNDECIDED if undecided else 0 if valid else BROKEN_RULE


def status_of(arguments: list[str] | None) -> int:
    """Run the command line. Without `arguments` they are the process's own, which ends with it."""
    with Signals(restore=arguments is not None) as signals, guarded_streams():
        try:
            status = _run(arguments)
            sys.stdout.flush()
        except BaseException as error:
            # On its way out, a library may have turned the interruption into any other error.
            status = 0 if signals.received else _explain(error)
    return 128 + signals.received if signals.received else status


def _run(arguments: list[str] | None) -> int:
    if (sys.argv[1:] if arguments is None else arguments) == ["--version"]:
        print_version()  # Building the parser takes several times as long as all the rest.
        return 0
    from .app import run

    return run(arguments)


def print_version() -> None:
    print(f"lowdiam {__version__}")


def _explain(error: BaseException) -> int:
    from ..model.errors import InputError
    from .terminal import complain

    if isinstance(error, KeyboardInterrupt):
        raise error
    if isinstance(error, OutputLost | InputError) and isinstance(error.__cause__, BrokenPipeError):
        return CLOSED_PIPE
    if isinstance(error, OutputLost | InputError):
        complain(f"error: {error}")
    elif isinstance(error, MemoryError):
        complain("error: this input needs more memory than the machine has")
    elif isinstance(error, RuntimeError) and str(error) == "can't start new thread":
        complain("error: no thread can be started; raise the limit on memory or on processes")
    elif isinstance(error, FileNotFoundError) and _is_folder_gone():
        complain("error: the current folder no longer exists")
    elif isinstance(error, OSError) and error.strerror:
        complain(f"error: {InputError(error.strerror, error.filename and str(error.filename))}")
    else:
        from traceback import format_exception

        details = "".join(format_exception(error)).rstrip()
        complain(f"internal error, which is no verdict on your input:\n{details}", lines=True)
        return INTERNAL_ERROR
    return BAD_INPUT


def _is_folder_gone() -> bool:
    try:
        return not os.getcwd()
    except FileNotFoundError:
        return True
