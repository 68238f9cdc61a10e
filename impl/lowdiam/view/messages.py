"""The messages around the fault of a node program, as a table for its page."""

from collections.abc import Iterable
from html import escape

from lowdiam_spec import Violation

from ..model.message import Message
from ..model.printable import printable

_BEFORE, _AFTER, _BITS_SHOWN, _BITS_AT_A_GLANCE = 60, 15, 200, 16
_ANCHOR = '<section id="table">'
_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'"


def section(messages: Iterable[Message], broken: Violation, now: int | None) -> str:
    """Those of the witnesses up to round `now` and just after it, or else the last ones."""
    every, witness = list(messages), set(broken.witness)
    theirs = [each for each in every if each.sender in witness or each.receiver in witness]
    if theirs and now is not None and not any(_is_live(each, now) for each in theirs):
        theirs = sorted([*theirs, *[each for each in every if _is_live(each, now)][:_AFTER]])
    chosen = theirs or every
    cut = sum(now is None or each.round <= now for each in chosen)
    shown = chosen[max(cut - _BEFORE, 0) : cut + _AFTER]
    whose = "around the fault" if theirs else "of the run"
    about = f"Messages {whose}, latest first. Each is read one round after it is sent."
    if now is not None:
        about += f" The fault showed in round {now:,}; those sent or read then are in bold."
    rows = "".join(_row(each, _is_live(each, now)) for each in reversed(shown))
    heads = "".join(f"<th>{name}</th>" for name in ("Round", "From", "Port", "To", "Bits"))
    table = (
        f'<p class="muted">{about}</p>\n<div class="scroll"><table><thead><tr>{heads}</tr></thead>'
        f"<tbody>\n{rows}</tbody></table></div>"
    )
    body = table if shown else "<p>No message was sent.</p>"
    return f'<section id="messages">\n<h3>Messages</h3>\n{body}\n</section>\n'


def _is_live(message: Message, now: int | None) -> bool:
    return now in (message.round, message.round + 1)


def _row(message: Message, marked: bool) -> str:
    bits = message.bits[:_BITS_SHOWN] + "..." * (len(message.bits) > _BITS_SHOWN)
    if len(bits) > _BITS_AT_A_GLANCE:
        bits += f" ({len(message.bits):,} bits)"
    receiver = "nobody" if message.receiver is None else message.receiver
    cells = f"{message.round:,}", message.sender, message.port, receiver, f"<code>{bits}</code>"
    cell = "<td><b>{}</b></td>" if marked else "<td>{}</td>"
    return f"<tr>{''.join(map(cell.format, cells))}</tr>\n"


def added_to_page(html: str, messages: str) -> str:
    """Put the section under the fault in a page of the viewer, or at the end of its notice."""
    anchor = _ANCHOR if _ANCHOR in html else "</html>"
    return html.replace(anchor, messages + anchor, 1)


def page_alone(broken: Violation, messages: str) -> str:
    """For a run that left no answer to draw."""
    rule, said = escape(broken.rule), escape(printable(broken.message))
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{rule}</title>\n<h1>{rule}</h1>\n<p>{said}</p>\n"
        + messages.replace("<table>", '<table cellpadding="6">')
        + "</html>\n"
    )
