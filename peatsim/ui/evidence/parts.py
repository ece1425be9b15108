"""What the tabs of the Evidence page share."""

from collections.abc import Iterable, Sequence

import streamlit as st
from markupsafe import Markup, escape


def tag(text: str, colour: str) -> Markup:
    """The colour is never the only sign: the words say the same."""
    return Markup('<span class="tag" style="--colour: {}">{}</span>').format(colour, text)


def with_aside(main: str, aside: str) -> Markup:
    return Markup("{} <small>{}</small>").format(main, aside)


def table_of(headers: Sequence[str], rows: Iterable[Sequence[str]], look: str = "") -> Markup:
    """A table whose text wraps, and that turns into cards on a phone: Streamlit's do neither.

    Cells are escaped, unless they were made by this module.
    """
    joined = Markup().join
    head = joined(Markup("<th>{}</th>").format(header) for header in headers)
    labels = [escape(header).striptags() for header in headers]
    body = joined(
        Markup("<tr>{}</tr>").format(
            joined(
                Markup('<td data-label="{}"><div>{}</div></td>').format(label, cell)
                for label, cell in zip(labels, row, strict=True)
            )
        )
        for row in rows
    )
    table = Markup('<table class="evidence {}"><thead><tr>{}</tr></thead><tbody>{}</tbody></table>')
    return table.format(look, head, body)


def show_rows(headers: Sequence[str], rows: Iterable[Sequence[str]], look: str = "") -> None:
    st.html(str(table_of(headers, rows, look)))


def show_shares(parts: Iterable[tuple[str, int, str]]) -> None:
    """One bar, divided by count. Each part is a label, a count and a colour."""
    part = Markup(
        '<span title="{0}" style="flex: {1}; background: {2}"><b>{1}</b> <i>{0}</i></span>'
    )
    bar = Markup().join(part.format(*one) for one in parts)
    st.html(str(Markup('<div class="evidence-shares">{}</div>').format(bar)))
