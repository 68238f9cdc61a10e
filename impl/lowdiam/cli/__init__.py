"""The command line. Its flags are public; its Python names, but for `main`, are not."""

from .app import main

__all__ = ["main"]
