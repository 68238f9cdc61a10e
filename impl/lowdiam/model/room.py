"""Whether a limit on memory leaves room for the `fast` extra.

Without room, its libraries end the process with status 1 or spin for ever as they load. How much
they need depends on their versions and on the number of cores, so another process tries them.
"""

import os
import sys
from functools import cache

_SURELY_ENOUGH, _PER_CORE = 2 << 30, 256 << 20
_SECONDS = 20
# Numba loads SciPy's BLAS when it first runs a loop. The block stands for the graph and the run.
# The alarm ends a trial that spins, even if we were killed meanwhile.
_TRIAL = (
    f"import mmap, signal; signal.alarm({_SECONDS}); block = mmap.mmap(-1, %d, mmap.MAP_PRIVATE); "
    "import numba, scipy.linalg"
)
_SPARE = 64 << 20


@cache
def has_room() -> bool:
    if sys.platform == "win32":
        return True
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    if not any(0 <= limit < _SURELY_ENOUGH + _PER_CORE * (os.cpu_count() or 1) for limit in limits):
        return True
    if "numba" in sys.modules and "scipy.linalg" in sys.modules:
        return True
    import subprocess

    held = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss << 10 * (sys.platform != "darwin")
    command, void = [sys.executable, "-P", "-c", _TRIAL % (held + _SPARE)], subprocess.DEVNULL
    try:
        # OpenBLAS may interrupt its whole process group.
        trial = subprocess.run(
            command, stdin=void, stdout=void, stderr=void, timeout=_SECONDS, start_new_session=True
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return trial.returncode == 0
