"""The reference's results and traces, computed on arrays. Needs the `fast` extra."""

__all__: list[str] = []
