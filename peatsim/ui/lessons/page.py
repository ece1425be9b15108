"""Guess first, move one slider, see why. Each step appears when the one before it is done."""

import streamlit as st

from peatsim.charts.maps import MapPicture
from peatsim.i18n import _, current_language
from peatsim.lessons.course import LESSONS
from peatsim.lessons.lesson import Lesson, Question, View
from peatsim.scenario import Scenario, links
from peatsim.ui.answer import show_readings, together
from peatsim.ui.display import show_chart
from peatsim.ui.glossary import term_help
from peatsim.ui.lessons.progress import Attempt, Progress, session_progress
from peatsim.ui.map_viewer import show_map
from peatsim.ui.memory import mirror
from peatsim.ui.room import guesses
from peatsim.ui.slider import slider
from peatsim.ui.state import own_address
from peatsim.ui.text import escaped

# The menu, the list of lessons, and the explanation below.
_AROUND_MAP_PX = 390
_STYLE = """<style>
.st-key-question p { font-size: 1.25rem; max-width: 58rem; }
.st-key-question button { padding: 0.7rem 1.6rem; }
@media (max-width: 640px) {
  .st-key-question p { font-size: 1rem; }
  .st-key-question h1 { font-size: 1.3rem; padding-top: 0; }
  .st-key-question button { padding: 0.5rem 1rem; }
}
</style>"""


def _heading(step: int, words: str) -> None:
    st.markdown(f":primary-badge[**{step}**] **{escaped(words)}**")


def _picker(progress: Progress) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.pills(
            _("Lessons"),
            range(len(LESSONS)),
            format_func=lambda position: escaped(f"{position + 1}. {_(LESSONS[position].title)}"),
            required=True,
            wrap=True,
            label_visibility="collapsed",
            **mirror("lesson", progress.position, progress.open),
        )
        with st.popover(_("Words in this lesson"), type="tertiary"), st.container(width=420):
            st.markdown(term_help(*LESSONS[progress.position].terms))


def _ask(question: Question, attempt: Attempt, lesson: int) -> None:
    """Large, and with no chart yet, so that a room can vote on it."""

    def guess(choice: int) -> None:
        attempt.choose(choice)
        guesses.vote(lesson, choice)

    with st.container(border=True, key="question"):
        _heading(1, _("Guess first"))
        st.markdown(escaped(question.story))
        st.title(escaped(question.text), anchor=False)
        with st.container(horizontal=True):
            for position, choice in enumerate(question.choices):
                key = f"lesson:{lesson}:guess:{position}"
                st.button(escaped(choice), key, on_click=guess, args=(position,), wrap=True)
    guesses.tally_bars(lesson, question.choices)
    st.caption(_("Lessons use their own examples. Your scenario stays as it is."))


def _recall(question: Question, guess: int, lesson: int) -> None:
    own = _("Your guess: {guess}").format(guess=question.choices[guess])
    _heading(1, guesses.tally_line(lesson, question.choices) or own)
    st.markdown(escaped(f"{question.story} {question.text}"))


def _slider(attempt: Attempt, name: str) -> None:
    lever = attempt.lever
    _heading(2, _(lever.task).format(goal=lever.goal))
    stops = range(lever.low, lever.high + 1, lever.step)
    slider(_(lever.label), stops, name, attempt.value, attempt.slide)


def _figures(view: View) -> None:
    if view.working:
        st.markdown("  \n".join(f":small[{escaped(line)}]" for line in view.working))
    if view.readings:
        show_readings(view.readings, leads=False)


def _why(lesson: Lesson, question: Question, attempt: Attempt) -> None:
    explanation = lesson.explanation(attempt.value)
    verdict = _("You guessed right.")
    if attempt.guess != question.right:
        verdict = _("The best answer is “{right}”.").format(right=question.choices[question.right])
    _heading(3, f"{verdict} {explanation.answer}")
    lead = _("To discuss:")
    discuss = f"**{escaped(lead)}** {escaped(explanation.to_discuss)}"
    paragraphs = [*map(escaped, explanation.reasons), discuss]
    for column, paragraph in zip(st.columns([3, 3, 2]), paragraphs, strict=True):
        column.markdown(paragraph)


def _onwards(progress: Progress, scenario: Scenario) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if (following := progress.position + 1) < len(LESSONS):
            st.button(_("Next lesson"), type="primary", on_click=progress.open, args=(following,))
        st.button(_("Start again"), on_click=progress.start_again)
        # A new tab is a new session, so the user's own scenario stays as it is.
        st.link_button(
            _("Explore this case in a new tab"),
            links.to_link(scenario, own_address(), current_language()),
            type="tertiary",
            icon=":material/open_in_new:",
        )


def lessons() -> None:
    st.html(_STYLE)
    progress = session_progress()
    _picker(progress)
    lesson, attempt = LESSONS[progress.position], progress.attempts[progress.position]
    question, name = lesson.question(), f"lesson:{progress.position}"
    if attempt.guess is None:
        _ask(question, attempt, progress.position)
        return
    steps, picture = st.columns([1, 1.2], gap="medium")
    view = lesson.view(attempt.value)
    with together():
        with picture, st.container(gap="xsmall"):
            if isinstance(view.chart, MapPicture):
                show_map(view.chart, _AROUND_MAP_PX)
            else:
                show_chart(view.chart)
        with steps, st.container(gap="xsmall"):
            _recall(question, attempt.guess, progress.position)
            _slider(attempt, name)
            _figures(view)
    if attempt.answered:
        with st.container(border=True, gap="xsmall", key="why"):
            _why(lesson, question, attempt)
        _onwards(progress, view.scenario)
