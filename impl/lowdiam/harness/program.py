"""A command as the subject of an examination."""

from collections.abc import Sequence

from lowdiam_spec import Violation

from ..model.claims import Claim
from ..testing.exam.subject import Reply
from ..testing.request import Request
from .protocol import Conversation, ProgramFault

_LINGER = 0.1


class Program:
    """Keeps one process running, and starts another after a fault. Close it when done."""

    def __init__(self, command: Sequence[str], once: bool = False) -> None:
        self._command, self._once = command, once
        self._conversation: Conversation | None = None
        self._has_spoken = False

    def close(self) -> None:
        if self._conversation:
            self._conversation.process.stop()
        self._conversation = None

    def ask(self, request: Request, kind: str, seconds: float, alone: bool) -> Reply:
        if alone:
            self.close()
        talk = self._conversation = self._conversation or Conversation(self._command, kind)
        answer: Claim | Violation
        try:
            answer = talk.ask(request, seconds, self._once)
            if alone and not self._once:
                talk.linger(_LINGER)
        except ProgramFault as fault:
            if not self._has_spoken:
                talk.process.check_started("".join(talk.transcript[:1]))
            answer = Violation(fault.name, fault.message)
        self._has_spoken |= bool(talk.transcript)
        if alone or self._once or isinstance(answer, Violation):
            self.close()
        errors = talk.process.error_tail()
        return Reply(answer, talk.waited, talk.transcript, errors, talk.lists_quiet_steps)
