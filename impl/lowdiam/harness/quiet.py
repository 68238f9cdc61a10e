"""Pass over the quiet steps that a trace could have left out. A wide `b` has millions of them."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

_STEP = re.compile(r'(.*"step" *: *)(0|[1-9][0-9]{0,8})([ ,}].*)')
_LONGEST = 100


def thinned(lines: Iterator[str], steps: int) -> Iterator[str]:
    """Blank the middle of each run of quiet lines that differ only by counting up below `steps`.

    The last stays. It is legal only if the steps before it are quiet, and the next must fit it.
    """
    before, step, after, held = "", steps, "", None
    for line in lines:
        if step + 1 < steps and line == f"{before}{step + 1}{after}":
            if held:
                yield ""
            step, held = step + 1, line
            continue
        if held:
            yield held
        before, step, after = _quiet_parts(line) or ("", steps, "")
        held = None
        yield line
    if held:
        yield held


def _quiet_parts(line: str) -> tuple[str, int, str] | None:
    if len(line) <= _LONGEST and line.count("[]") == 2 and (match := _STEP.fullmatch(line)):
        with suppress(ValueError, AttributeError, TypeError):
            fields = json.loads(line)
            fields.pop("phase", None)
            if fields == {"step": int(match[2]), "proposals": [], "deleted": []}:
                return match[1], int(match[2]), match[3]
    return None
