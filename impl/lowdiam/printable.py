"""Show text from users' files without letting a terminal or a page act on it."""


def printable(text: str) -> str:
    """`text` with control characters spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
