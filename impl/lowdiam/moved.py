"""Results that an earlier release pickled name their classes by the modules of that time."""

import sys
from importlib import import_module
from types import ModuleType

_HOMES = {
    "checks": ["contracts"],
    "model": ["errors", "job", "network", "raw_graph", "traffic"],
    "running": ["report", "results", "run"],
}


def _forwarding(name: str, home: str) -> ModuleType:
    def find(attribute: str) -> object:
        if attribute.startswith("__"):  # Tools that scan all modules must not set off imports.
            raise AttributeError(attribute)
        return getattr(import_module(home), attribute)

    module = ModuleType(name)
    vars(module)["__getattr__"] = find
    return module


for _home, _names in _HOMES.items():
    for _name in _names:
        sys.modules[f"lowdiam.{_name}"] = _forwarding(_name, f"lowdiam.{_home}.{_name}")
sys.modules["lowdiam.model.read_only"] = _forwarding("read_only", "lowdiam_spec.values.read_only")
