"""Pictures of runs, traces and results: a page to step through, an SVG, a notebook's cell."""

from .notebook import notebook_html
from .page import write_page

__all__ = ["notebook_html", "write_page"]
