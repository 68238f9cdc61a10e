"""The reference's results and traces, computed on arrays. Needs the `fast` extra."""
