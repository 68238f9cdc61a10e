"""Save a failure: the request, the answer, and a page that shows where it goes wrong."""

import json
from hashlib import sha256
from pathlib import Path

from ..formats.output import atomic_write
from ..model.claims import EventLog
from ..model.errors import InputError
from ..oracle.opening import open_claims
from ..testing.exam.examiner import Examiner, Failure
from ..testing.exam.minimising import Finding
from ..view import messages
from ..view.page import write_page

_ENDINGS = {"request": "json", "answer": "answer.jsonl"}


def save(finding: Finding, examiner: Examiner, folder: Path) -> dict[str, Path]:
    """Files are named by their content, so one failure never replaces another."""
    _make(folder)
    failure = finding.failure
    files = _save(failure, examiner.kind, folder)
    network, page = failure.request.network, files["request"].with_suffix(".html")
    if failure.verdict is not None and "answer" in files:
        demands = examiner.demands(failure.request, failure.verdict.kind == "trace")
        if isinstance(log := failure.reply.answer, EventLog):  # It names rounds, and not lines.
            write_page(page, network, log, demands)
        else:
            with open_claims([files["answer"]], network) as claim:
                write_page(page, network, claim, demands)
        files["page"] = page
    if run := failure.reply.run:
        broken = failure.violation
        table = messages.section(run.messages(), broken, run.round_of(broken))
        if "page" in files:
            messages.add_to_page(page, table)
        else:
            messages.write_alone(page, broken, table)
        files["page"] = page
    first = _save(finding.original, examiner.kind, folder)
    if first["request"] != files["request"]:
        files |= {f"original_{what}": path for what, path in first.items()}
    return files


def _make(folder: Path) -> None:
    """A folder of our own making ignores itself in git. One of the user's is left as it is."""
    try:
        ours = folder.name == "lowdiam-failures" or not folder.resolve().exists()
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make this folder: {error.strerror}", str(folder)) from None
    if ours:
        _write(folder / ".gitignore", "*\n")


def _save(failure: Failure, kind: str, folder: Path) -> dict[str, Path]:
    texts = {"request": json.dumps(failure.request.fields(kind)) + "\n"}
    if failure.reply.transcript:
        texts["answer"] = "".join(f"{line}\n" for line in failure.reply.transcript)
    digest = sha256("\0".join(texts.values()).encode(errors="replace")).hexdigest()[:8]
    files = {what: folder / f"{failure.violation.rule}-{digest}.{_ENDINGS[what]}" for what in texts}
    for what, path in files.items():
        _write(path, texts[what])
    return files


def _write(path: Path, text: str) -> None:
    if not path.exists():
        with atomic_write(path) as stream:
            stream.write(text)
