"""One browser session's state: its language, its scenarios, and the link that holds them."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, wraps
from typing import Any, Generic, ParamSpec, Self, TypeVar
from urllib.parse import urlsplit

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import LANGUAGES, _, current_language, set_language, use_language
from peatsim.scenario import Scenario, changed, links
from peatsim.scenario.presets import preset
from peatsim.ui.base_path import base_path
from peatsim.ui.keeping.tab import this_tab

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
Value = TypeVar("Value")

# Address parameters that other pages own, and the kept value that a pasted one replaces. The frame
# carries them from page to page.
CARRIED_PARAMETERS = {"c": "compare"}

_UNDO_STEPS = 20
_token_of = lru_cache(maxsize=256)(links.to_token)


def localized(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Keep today's language for code that runs later on another thread.

    Callbacks, fragments and deferred downloads all need this.
    """
    language = current_language()

    @wraps(function)
    def in_language(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        with use_language(language):
            return function(*args, **kwargs)

    return in_language


@dataclass
class History(Generic[Value]):
    """A value, and those that it replaced, for Undo."""

    now: Value
    earlier: deque[Value] = field(default_factory=lambda: deque(maxlen=_UNDO_STEPS))

    def keep(self, value: Value) -> None:
        if value != self.now:
            self.earlier.append(self.now)
        self.now = value

    def undo(self) -> None:
        if self.earlier:
            self.now = self.earlier.pop()

    def undo_button(self) -> None:
        """It is always there, so that the first change moves nothing under the user's hand."""
        look: dict[str, Any] = {"icon": ":material/undo:", "type": "tertiary"}
        st.button(_("Undo"), on_click=self.undo, disabled=not self.earlier, **look)


@dataclass(frozen=True)
class _Edited:
    """A scenario, and what it was when it was opened. Only a new scenario is a step to undo."""

    scenario: Scenario
    opened: Scenario = field(compare=False)


@dataclass(frozen=True)
class Slot:
    """A named place for one validated scenario. Widgets only mirror it."""

    name: str

    def starting_with(self, preset_key: str) -> Self:
        """This slot, with that preset in it if it has held nothing yet."""
        if f"scenario:{self.name}" not in this_tab().values:
            self.open(preset(preset_key))
        return self

    @property
    def history(self) -> History[_Edited]:
        history: History[_Edited] = this_tab().values[f"scenario:{self.name}"]
        return history

    @property
    def scenario(self) -> Scenario:
        return self.history.now.scenario

    @property
    def opened(self) -> Scenario:
        """The scenario as it was opened, before the user's changes."""
        return self.history.now.opened

    def open(self, scenario: Scenario) -> None:
        fresh = _Edited(scenario, scenario)
        this_tab().values.setdefault(f"scenario:{self.name}", History(fresh)).keep(fresh)

    def change(self, values: Mapping[str, object], place: str = "") -> bool:
        """Apply new values. If they are refused, keep the scenario and remember why."""
        try:
            scenario = changed(self.scenario, values, name_keys=False)
        except InputError as error:
            self.refuse(error, place)
            return False
        self.history.keep(_Edited(scenario, self.opened))
        return True

    def refuse(self, error: InputError, place: str = "") -> None:
        st.session_state[f"error:{self.name}:{place}"] = _(
            "{problem} Your scenario is unchanged."
        ).format(problem=error)

    def take_error(self, place: str = "") -> str | None:
        """The message for a place on the page, once."""
        message: str | None = st.session_state.pop(f"error:{self.name}:{place}", None)
        return message


# The scenario of the Explore page, which the address bar holds.
CURRENT = Slot("current")


def _browser_language() -> str:
    code = (st.context.locale or "en").partition("-")[0].lower()
    return code if code in LANGUAGES else "en"


def choose_language(language: str | None) -> None:
    if language:
        st.session_state["language"] = language


def restore() -> None:
    """Set the language and, on a session's first run, open what the address holds.

    Later runs ignore the address: it can lag behind a fast slider, and a pasted link always
    starts a new session.
    """
    if "language" in st.session_state:
        set_language(st.session_state["language"])
        return
    asked = st.query_params.get(links.LANGUAGE_PARAMETER, "").lower()
    language = asked if asked in LANGUAGES else _browser_language()
    set_language(language)
    scenario = preset("guidebook")
    if token := st.query_params.get(links.SCENARIO_PARAMETER):
        try:
            scenario = links.from_token(token)
        except InputError as error:
            st.session_state["link_problem"] = _(
                "{problem} The guidebook's example is shown instead."
            ).format(problem=error)
    CURRENT.open(scenario)
    kept = this_tab().values
    for parameter, name in CARRIED_PARAMETERS.items():
        token = st.query_params.get(parameter, "")[: links.MAX_TOKEN_LENGTH + 1]
        if token and token != carried(parameter):
            kept.pop(name, None)
            carry(parameter, token)
    st.session_state["language"] = language


def _carried() -> dict[str, str]:
    tokens: dict[str, str] = this_tab().values.setdefault("carried", {})
    return tokens


def carried(parameter: str) -> str | None:
    return _carried().get(parameter)


def carry(parameter: str, token: str | None) -> None:
    """Have the frame put a page's own token in the address, or take it out."""
    _carried().pop(parameter, None)
    if token:
        _carried()[parameter] = token


def address_parameters() -> dict[str, str]:
    return {
        links.SCENARIO_PARAMETER: _token_of(CURRENT.scenario),
        **_carried(),
        links.LANGUAGE_PARAMETER: current_language(),
    }


def write_address() -> None:
    parameters = address_parameters()
    if st.query_params.to_dict() != parameters:
        st.query_params.from_dict(parameters)


def own_address() -> str:
    """The dashboard as this browser reaches it, such as ``http://localhost:8501``."""
    parts = urlsplit(st.context.url or links.DEFAULT_ADDRESS)
    return f"{parts.scheme}://{parts.netloc}{base_path()}"
