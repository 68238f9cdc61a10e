"""The named rules, grouped by the subject that they take."""
