"""Regular expressions must work on every Python that the package accepts."""

import re
from pathlib import Path

import lowdiam

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)([*+?]|\{[\d,]+\})\+")


def test_no_group_is_repeated_possessively():
    """Python 3.11.2, as in Debian 12, matches `(?:ab?c)*+` wrongly. Write `(?>(?:ab?c)*)`."""
    assert POSSESSIVE_GROUP.search("(?:ab?c)*+") and not POSSESSIVE_GROUP.search("(?>(?:ab?c)*)")
    sources = Path(lowdiam.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if POSSESSIVE_GROUP.search(path.read_text("utf-8"))] == []
