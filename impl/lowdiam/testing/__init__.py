"""Adversaries for your own tests: generated cases, state machines, planted faults."""
