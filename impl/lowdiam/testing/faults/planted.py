"""What a mutant is, and the register of them."""

from collections.abc import Callable
from dataclasses import dataclass

from lowdiam_spec import Graph, Parameters

from ..traces import Trace
from ..transcription import Transcription


@dataclass(frozen=True)
class Mutant:
    """An implementation with one planted fault."""

    name: str
    description: str
    program: type[Transcription]

    def run(self, graph: Graph, parameters: Parameters) -> Trace:
        """Its trace and clusters. It stops on every input, and never raises."""
        return self.program(graph, parameters).run()


PLANTED: dict[str, Mutant] = {}


def fault(name: str, description: str) -> Callable[[type[Transcription]], type[Transcription]]:
    def register(program: type[Transcription]) -> type[Transcription]:
        PLANTED[name] = Mutant(name, description, program)
        return program

    return register
