"""The manual's pictures are what their script draws today."""

import re
import shlex
import subprocess
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"


def test_the_pictures_have_not_drifted(cli):
    """After a deliberate change, run `sh draw.sh` in docs/pictures."""
    manual = (DOCS / "algorithm.md").read_text("utf-8")
    for line in (DOCS / "pictures/draw.sh").read_text("utf-8").splitlines():
        if line.startswith("lowdiam "):
            assert cli(*shlex.split(line)[1:])[0] == ("faulty" in line)
        else:
            subprocess.run(line, shell=True, check=True)

    def texts(folder):
        return {path.name: path.read_text("utf-8") for path in folder.glob("*.svg")}

    drawn, kept = texts(Path()), texts(DOCS / "pictures")
    assert drawn.keys() == kept.keys() == set(re.findall(r"\(pictures/(.*?\.svg)\)", manual))
    assert [name for name in drawn if drawn[name] != kept[name]] == []
