"""Array code that is no engine: building a large `Network`, and checking runs on one.

Its modules need the `fast` extra. Nothing here is imported for a small graph.
"""
