"""The glossary, where terms appear: in the menu, and in a widget's help."""

import streamlit as st

from peatsim.i18n import _
from peatsim.lessons.glossary import TERMS, search
from peatsim.ui.display import popover
from peatsim.ui.state import localized
from peatsim.ui.text import escaped


def term_help(*keys: str) -> str:
    """Markdown for ``help=``: a paragraph for each key of ``TERMS``."""
    terms = (TERMS[key] for key in keys)
    return "\n\n".join(f"**{escaped(_(name))}**: {escaped(_(meaning))}" for name, meaning in terms)


def _searchable_terms() -> None:
    query = st.text_input(
        _("Search the glossary"),
        key="glossary_query",
        type="search",
        max_chars=80,
        live=True,
        placeholder=_("Search the glossary"),
        label_visibility="collapsed",
    )
    with st.container(height=360, border=False, key="glossary_terms"):
        if found := search(query):
            st.markdown(term_help(*found))
        else:
            st.text(_("No term matches. Try a shorter word."))


def glossary_button() -> None:
    """Once a page. It is a fragment, so opening it or searching does not redraw the page."""
    with st.container(width="content"):
        look = {"icon": ":material/menu_book:", "type": "tertiary"}
        st.fragment(localized(popover))(_("Glossary"), "glossary", _searchable_terms, 420, **look)
