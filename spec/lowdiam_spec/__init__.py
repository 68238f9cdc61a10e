"""What is true of Rozhoň, Haeupler and Grunau's low-diameter clustering.

Values are immutable and valid by construction. Rules say whether a forest, a step or a result
is legal, and give a witness when it is not. Nothing here computes a clustering.
"""

from .catalogue import RULES
from .rule import InvalidValue, Rule, RuleBroken, Violation, first_violation
from .rules.bfs import BFS_RULES
from .rules.claims import PHASE_CLAIMS, STATE_CLAIMS
from .rules.corollary import COROLLARY
from .rules.invariants import INVARIANTS
from .rules.lemmas import STEP_LEMMAS
from .rules.phase import phase_quiet, phase_survivors
from .rules.step import STEP_RULES, TRANSITION_RULES, step_limit
from .rules.theorem import LOW_DIAMETER, SHARP_THEOREM, THEOREM
from .values.clustering import Cluster, Clustering, Decomposition
from .values.forest import Forest
from .values.graph import Graph, Identifier, identifier
from .values.parameters import BitOrder, Color, Parameters
from .values.phase import PhaseState, Proposal, Step, Terminals

__all__ = [
    "BFS_RULES",
    "COROLLARY",
    "INVARIANTS",
    "LOW_DIAMETER",
    "PHASE_CLAIMS",
    "RULES",
    "SHARP_THEOREM",
    "STATE_CLAIMS",
    "STEP_LEMMAS",
    "STEP_RULES",
    "THEOREM",
    "TRANSITION_RULES",
    "BitOrder",
    "Cluster",
    "Clustering",
    "Color",
    "Decomposition",
    "Forest",
    "Graph",
    "Identifier",
    "InvalidValue",
    "Parameters",
    "PhaseState",
    "Proposal",
    "Rule",
    "RuleBroken",
    "Step",
    "Terminals",
    "Violation",
    "first_violation",
    "identifier",
    "phase_quiet",
    "phase_survivors",
    "step_limit",
]
