"""What a campaign showed, and what it could not have shown, in words and as data."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import fill, indent
from typing import Any

from lowdiam_spec import Violation

from ...model.printable import counted
from ...oracle.verdict import VERDICT, Question, violation_fields
from ...running.kinds import KINDS
from ..case import Case
from ..quantities import QUANTITIES
from .campaigns import Campaign
from .examiner import Examiner, Failure
from .subject import Reporting

_REQUEST_SHOWN = 1000
_BY_HARDNESS = (Question.THEOREM, Question.LEGAL, Question.STEPS, Question.EXACT)


@dataclass(frozen=True)
class Account:
    """It is true exactly when it is `valid` and not `undecided`. `str()` explains it."""

    _campaign: Campaign
    _examiner: Examiner

    @property
    def violation(self) -> Violation | None:
        finding = self._campaign.finding
        return finding.failure.violation if finding else None

    @property
    def valid(self) -> bool:
        return self.violation is None

    @property
    def undecided(self) -> bool:
        """No rule was broken, but a run was cut off that may never have stopped."""
        return self.valid and self._reporting is not None and self._reporting.may_not_stop()

    def __bool__(self) -> bool:
        return self.valid and not self.undecided

    @property
    def counterexample(self) -> Case | None:
        """The failing case, after shrinking."""
        finding = self._campaign.finding
        return finding.failure.request.case() if finding else None

    @property
    def reached(self) -> dict[str, int]:
        """The largest value of each quantity among the requests that passed."""
        return dict(self._examiner.reached)

    @property
    def question(self) -> Question:
        """The hardest question that every answer was asked or, on failure, the failed one."""
        finding, examiner = self._campaign.finding, self._examiner
        if finding and finding.failure.verdict is not None:
            return finding.failure.verdict.question
        if not KINDS[examiner.kind].trace_format:
            return Question.APPLICATION
        passed = [each for each in _BY_HARDNESS if examiner.passed[each]] or [Question.STEPS]
        return Question.LEGAL if Question.LEGAL in passed else passed[0]

    @property
    def notes(self) -> list[str]:
        own = self._reporting.notes(self.valid) if self._reporting else ()
        return [*(self._of_pass() if self.valid else self._of_failure()), *own]

    @property
    def _reporting(self) -> Reporting | None:
        subject = self._examiner.subject
        return subject if isinstance(subject, Reporting) else None

    def _of_failure(self) -> Iterator[str]:
        finding = self._campaign.finding
        assert finding is not None
        if not finding.repeatable:
            yield (
                "a new process does not fail on this request alone, so the fault depends on "
                "earlier requests or on chance."
            )
        if (rung := finding.original.rung) and rung.family.quantity is None:
            yield f"it first failed on {rung.name}, which looks for {rung.bug}."

    def _of_pass(self) -> Iterator[str]:
        campaign, examiner, searches = self._campaign, self._examiner, self._examiner.searches
        if self.question is Question.THEOREM and not examiner.legal:
            steps, give = "a trace", "Print the trace"
            if self._reporting:
                steps, give = "events", "Report events"
            yield (
                f"answers without {steps} are held to the theorem alone, which most faulty "
                f"implementations still meet. {give}, or add --legal."
            )
            if searches:
                yield (
                    f"{searches['unreachable']:,} of the {counted(searches.total(), 'answer')} "
                    "came from no legal run of this algorithm; --legal makes that a failure."
                )
        if searches["undecided"]:
            yield (
                f"for {counted(searches['undecided'], 'answer')} there were too many choices to "
                "decide whether a legal run gives them; they meet the theorem."
            )
        if (lost := examiner.reached["deleted_size"]) < 2 and KINDS[examiner.kind].trace_format:
            what = "a subtree of two or more" if lost else "a node"
            yield f"no run deleted {what}, so that part of the program is untested."
        if (slow := campaign.too_slow) and not self.undecided:
            yield (
                "its speed left out these rungs, and the larger ones of their families: "
                f"{', '.join(slow.values())}. That is no fault; a longer --timeout climbs further."
            )
        if examiner.lists_quiet_steps and examiner.spared:
            yield f"it lists its quiet steps, so {examiner.spared:,} long runs were not asked for."

    def to_json(self) -> dict[str, Any]:
        campaign, finding = self._campaign, self._campaign.finding
        fields: dict[str, Any] = {
            "format": VERDICT,
            "valid": self.valid,
            "verdict": str(self.question),
            "kind": self._examiner.kind,
            "requests": campaign.requests,
            "failed": [test.name for test in campaign.tests if test.failure],
            "skipped": campaign.skipped,
            "too_slow": list(campaign.too_slow.values()),
            "reached": self.reached,
            "notes": self.notes,
        }
        if self.undecided:
            fields["undecided"] = True
        if searches := self._examiner.searches:
            fields["results"] = {k: searches[k] for k in ("reachable", "unreachable", "undecided")}
        if finding:
            request = finding.failure.request.fields(self._examiner.kind)
            fields |= {
                "violation": violation_fields(finding.failure.violation),
                "counterexample": request | {"edges": list(map(list, request["edges"]))},
                "boundaries": [each._asdict() for each in finding.boundaries],
                "stderr": finding.failure.reply.stderr,
            }
        return fields | (self._reporting.fields() if self._reporting else {})

    def lines(self) -> list[str]:
        """The text, without its notes."""
        campaign, finding = self._campaign, self._campaign.finding
        requests = counted(campaign.requests, "request")
        if finding is None:
            every = (
                "every decided answer"
                if self.question is Question.LEGAL and self._examiner.searches["undecided"]
                else "every answer"
            )
            reached = (f"{QUANTITIES[k]} {v:,}".replace(" ", "\0") for k, v in self.reached.items())
            unseen = (
                f"Reached: {'; '.join(reached)}. A fault that needs more could not have been seen."
            )
            lead = "Undecided: it may never stop. It finished" if self.undecided else "Passed:"
            return [
                f"{lead} {requests}, and {every} {self.question.phrase(True)}.",
                fill(unseen, 100, subsequent_indent="  ", break_on_hyphens=False).replace(
                    "\0", " "
                ),
                *(self._reporting.lines() if self._reporting else ()),
            ]
        failed = [test.name for test in campaign.tests if test.failure]
        some = ", ".join(failed[:3]) + (", ..." if len(failed) > 3 else "")
        lead = f"Failed: {len(failed)} of {requests} ({some})."
        lines = [lead if len(campaign.tests) > 1 else f"Failed after {requests}."]
        if finding.boundaries:
            first, *others = finding.boundaries
            rest = f" (or else it {others[0]})" if others else ""
            lines.append(f"Boundary: it {first}{rest}.")
        return [*lines, self.explain(finding.failure)]

    def explain(self, failure: Failure) -> str:
        request, broken = json.dumps(failure.request.fields(self._examiner.kind)), failure.violation
        if len(request) > _REQUEST_SHOWN:
            request = request[:_REQUEST_SHOWN] + " ..."
        lines = [
            f"{broken.rule}: {broken.message}" if failure.verdict is None else str(failure.verdict),
            f"Request ({counted(len(failure.request.nodes), 'node')}): {request}",
        ]
        if stderr := failure.reply.stderr:
            lines += ["End of its standard error:", indent(stderr, "  | ", lambda _: True)]
        return "\n".join(lines)

    def __str__(self) -> str:
        return "\n".join([*self.lines(), *(f"Note: {note}" for note in self.notes)])
