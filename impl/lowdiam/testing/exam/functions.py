"""A Python function as the subject of an examination."""

from itertools import chain
from time import monotonic

from lowdiam_spec import RuleBroken, Violation

from ...checks.split_steps import whole_steps
from ...model import claims
from ...oracle.values import claim_of
from ..checks import CRASH, Answer, ClusterFunction, clusters_in
from ..request import Request
from ..traces import Trace, listed
from .subject import Reply


class Function:
    """It cannot be interrupted, so the time allowed only sets how far it climbs."""

    def __init__(self, function: ClusterFunction) -> None:
        self._function = function

    def ask(self, request: Request, kind: str, seconds: float, alone: bool) -> Reply:
        case = request.case()
        began = monotonic()
        try:
            answer = self._function(case.graph, case.parameters)
            return Reply(as_claim(answer), monotonic() - began)
        except RuleBroken as broken:
            return Reply(broken.violation, 0)
        except (Exception, SystemExit) as error:
            return Reply(Violation(CRASH, f"it raised {type(error).__name__}: {error}"), 0)


def as_claim(answer: Answer) -> claims.Claim:
    if isinstance(answer, Trace):
        last = claims.Clusters(claims.Header(), [list(map(listed, answer.clusters))])
        return claims.Trace(claims.Header(), False, chain(whole_steps(answer.lines), [last]))
    return claim_of(clusters_in(answer))
