"""Judge other people's results, traces and programs by the spec."""

from .api import check
from .verdict import Question, Verdict

__all__ = ["Question", "Verdict", "check"]
