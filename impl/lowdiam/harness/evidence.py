"""Save a failure: the request, the answer, and a page that shows where it goes wrong."""

import json
import os
import re
from collections.abc import Iterator
from hashlib import sha256
from itertools import count
from pathlib import Path

from ..formats.output import atomic_write
from ..model.claims import EventLog
from ..model.errors import InputError
from ..oracle.opening import open_claims
from ..testing.exam.examiner import Examiner, Failure
from ..testing.exam.minimising import Finding
from ..view import messages
from ..view.page import page_of_claim

_ENDINGS = {"request": "json", "answer": "answer.jsonl", "page": "html"}
_ANY_ENDING = "|".join(map(re.escape, _ENDINGS.values()))
_SAVED = re.compile(rf"\.gitignore|\w+\.[\w-]+-[0-9a-f]{{8}}(-\d+)?\.({_ANY_ENDING})")


def needs_name(folder: str, other: str) -> bool:
    """Whether saving may need this name: for the folder, one above it, or a file in it."""
    home, path = Path(os.path.realpath(folder)), Path(os.path.realpath(other))
    return home.is_relative_to(path) or (path.parent == home and bool(_SAVED.fullmatch(path.name)))


def save(finding: Finding, examiner: Examiner, folder: Path) -> dict[str, Path]:
    """Files are named by their content, and none is ever replaced."""
    _make(folder)
    texts, original = (_texts(each, examiner.kind) for each in (finding.failure, finding.original))
    for files in _copies(finding.failure, texts, folder):
        if not (page := _page(finding.failure, examiner, files)):
            break
        files["page"] = files["request"].with_suffix(f".{_ENDINGS['page']}")
        if _keep(files["page"], page):
            break
    if original != texts:
        first = next(_copies(finding.original, original, folder))
        files |= {f"original_{what}": path for what, path in first.items()}
    return files


def _page(failure: Failure, examiner: Examiner, files: dict[str, Path]) -> str | None:
    network, heading, page = failure.request.network, files["request"].stem, None
    if failure.verdict is not None and "answer" in files:
        demands = examiner.demands(failure.request, failure.verdict.kind == "trace")
        if isinstance(log := failure.reply.answer, EventLog):  # It names rounds, and not lines.
            page = page_of_claim(network, log, demands, heading)
        else:
            with open_claims([files["answer"]], network) as claim:
                page = page_of_claim(network, claim, demands, heading)
    if not (run := failure.reply.run):
        return page
    broken = failure.violation
    table = messages.section(run.messages(), broken, run.round_of(broken))
    return messages.added_to_page(page, table) if page else messages.page_alone(broken, table)


def _make(folder: Path) -> None:
    """A folder of our own making ignores itself in git. One of the user's is left as it is."""
    try:
        ours = folder.name == "lowdiam-failures" or not folder.resolve().exists()
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make this folder: {error.strerror}", str(folder)) from None
    if ours:
        _keep(folder / ".gitignore", "*\n")


def _texts(failure: Failure, kind: str) -> dict[str, str]:
    texts = {"request": json.dumps(failure.request.fields(kind)) + "\n"}
    if failure.reply.transcript:
        texts["answer"] = "".join(f"{line}\n" for line in failure.reply.transcript)
    return texts


def _copies(failure: Failure, texts: dict[str, str], folder: Path) -> Iterator[dict[str, Path]]:
    """Files of one name that hold these texts. A name is passed over if the user has edited one."""
    digest = sha256("\0".join(texts.values()).encode(errors="replace")).hexdigest()[:8]
    for copy in count(1):
        stem = f"{failure.violation.rule}-{digest}" + f"-{copy}" * (copy > 1)
        files = {what: folder / f"{stem}.{_ENDINGS[what]}" for what in texts}
        if all(_keep(path, texts[what]) for what, path in files.items()):
            yield files


def _keep(path: Path, text: str) -> bool:
    """Write the file if there is none, and say whether it holds this text."""
    if not os.path.lexists(path):
        with atomic_write(path) as stream:
            stream.write(text)
        return True
    try:
        return path.is_file() and path.read_bytes() == text.encode(errors="backslashreplace")
    except OSError:
        return False
