"""Immutable values. Each constructor copies what it is given and refuses what is invalid."""
