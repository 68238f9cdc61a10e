"""Save a failure: the request, the answer, and a page that shows where it goes wrong."""

import json
import os
from hashlib import sha256
from pathlib import Path

from ..formats.output import atomic_write
from ..model.claims import EventLog
from ..model.errors import InputError
from ..oracle.opening import open_claims
from ..testing.exam.examiner import Examiner, Failure
from ..testing.exam.minimising import Finding
from ..view import messages
from ..view.page import page_of_claim

_ENDINGS = {"request": "json", "answer": "answer.jsonl"}


def save(finding: Finding, examiner: Examiner, folder: Path) -> dict[str, Path]:
    """Files are named by their content, and none is ever replaced."""
    _make(folder)
    files = _save(finding.failure, examiner.kind, folder)
    if page := _page(finding.failure, examiner, files):
        files["page"] = _keep(folder, files["request"].stem, "html", page)
    first = _save(finding.original, examiner.kind, folder)
    if first["request"] != files["request"]:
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
        _create(folder / ".gitignore", "*\n")


def _save(failure: Failure, kind: str, folder: Path) -> dict[str, Path]:
    texts = {"request": json.dumps(failure.request.fields(kind)) + "\n"}
    if failure.reply.transcript:
        texts["answer"] = "".join(f"{line}\n" for line in failure.reply.transcript)
    digest = sha256("\0".join(texts.values()).encode(errors="replace")).hexdigest()[:8]
    stem = f"{failure.violation.rule}-{digest}"
    return {what: _keep(folder, stem, _ENDINGS[what], text) for what, text in texts.items()}


def _keep(folder: Path, stem: str, ending: str, text: str) -> Path:
    """A file that holds this text. One that the user has edited is neither used nor replaced."""
    path, copies = folder / f"{stem}.{ending}", 1
    while not (_create(path, text) or _holds(path, text)):
        copies += 1
        path = folder / f"{stem}-{copies}.{ending}"
    return path


def _create(path: Path, text: str) -> bool:
    if os.path.lexists(path):
        return False
    with atomic_write(path) as stream:
        stream.write(text)
    return True


def _holds(path: Path, text: str) -> bool:
    try:
        return path.is_file() and path.read_bytes() == text.encode(errors="backslashreplace")
    except OSError:
        return False
