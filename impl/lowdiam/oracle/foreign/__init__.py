"""Test a program in any language through the JSON Lines protocol."""
