"""A group's page: its map and figures stay in view above the levers."""

from collections.abc import Sequence
from functools import partial

import streamlit as st
from markupsafe import Markup

from peatsim.charts.base import Json
from peatsim.charts.maps.lever_maps import lever_maps, lever_shading, shared_atlas, stripes_meaning
from peatsim.formatting import plain, tonnes
from peatsim.i18n import _
from peatsim.plans.measures import Plan
from peatsim.plans.plan_words import baseline_sentence, period_text, work_sentence
from peatsim.plans.ready import Lever, own_lever_shares, with_levers
from peatsim.plans.settings import LeverWork
from peatsim.room import board_words
from peatsim.room.plan_scores import Score
from peatsim.room.shared_landscape import SharedLandscape
from peatsim.ui.answer import show_markup, show_part, together
from peatsim.ui.browser import mount
from peatsim.ui.landscape import show_levers
from peatsim.ui.memory import browser_id, keep, kept, mirror
from peatsim.ui.room.handing_in import hand_in_box
from peatsim.ui.text import escaped
from peatsim.ui.workbench import workbench

_ZONE, _WHOLE_LAND = "room:zone", ""
_PHONE_MAP_PX, _AROUND_PX = 205, 310
_FIGURE = Markup("<div><dt>{}</dt><dd>{}</dd></div>")
_FIGURES = Markup(
    '<dl class="room-figures">{figures}</dl><div class="room-budget{over}">'
    '<span><i style="width: {spent:.1%}"></i></span>{words}</div>'
)


def show_lever_maps(shared: SharedLandscape, maps: Sequence[Json], **look: object) -> None:
    # Streamlit sends only the hash of a large element that the browser already has.
    mount("map_ground", data=shared_atlas(shared).ground, key="map_ground")
    show_part("lever_maps", "lever_maps", {**lever_maps(shared), "maps": maps, **look})


def _figures(score: Score, budget_usd: float) -> Markup:
    return _FIGURES.format(
        figures=Markup().join(_FIGURE.format(*one) for one in board_words.figures(score).items()),
        over=" over" * (score.excess_usd(budget_usd) > 0),
        spent=min(max(score.cost_usd / budget_usd, 0), 1),
        words=board_words.against_budget(score, budget_usd),
    )


def _choose_zone(zones: Sequence[str], zone: str) -> None:
    st.selectbox(
        _("Set the levers for"),
        [_WHOLE_LAND, *zones],
        format_func=lambda one: one or _("The whole land (or choose a zone)"),
        # With no typing, a phone's keyboard stays away.
        filter_mode="fuzzy" if len(zones) > 20 else None,
        label_visibility="collapsed",
        **mirror(_ZONE, zone, partial(keep, _ZONE)),
    )


def _own_settings(plan: Plan, work: LeverWork, name: str) -> None:
    """The zones that do not follow the whole land, each with a way back."""
    for zone in dict.fromkeys(one.zones[0] for one in plan.measures if len(one.zones) == 1):
        shares_pct = own_lever_shares(plan, work, zone).items()
        own = "; ".join(f"{lever.label} {plain(share_pct)}%" for lever, share_pct in shares_pct)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.caption(f"**{escaped(zone)}**: {escaped(own)}")
            st.button(
                _("Undo"),
                f"room:follow:{zone}",
                help=_("This zone follows the whole land again."),
                type="tertiary",
                icon=":material/undo:",
                on_click=partial(keep, name, with_levers(plan, dict.fromkeys(Lever), zone, work)),
            )


def _small_print(shared: SharedLandscape) -> None:
    simulation = shared.simulation
    baseline = _("With no plan, the land emits {amount} CO₂ ({period}).").format(
        amount=tonnes(simulation.baseline.net_tco2),
        period=period_text(simulation.settings),
    )
    said = [shared_atlas(shared).origin, baseline, baseline_sentence(simulation)]
    said.append(work_sentence(shared.saved.settings.work))
    st.caption(escaped(" ".join(said)))
    st.caption(escaped(f"{_(board_words.WHAT_COST_HOLDS)} {stripes_meaning()}"))


def show_planning(shared: SharedLandscape) -> None:
    """A tab with no plan of its own yet starts from what its browser handed in."""
    name, zones = f"room:plan:{shared.zones_id}", shared.simulation.parcels.zones
    plan: Plan = kept(name) or shared.hand_ins.of(browser_id()) or Plan()
    zone = kept(_ZONE) if kept(_ZONE) in zones else _WHOLE_LAND
    score, change = shared.score(plan), partial(keep, name)
    with st.container(key="planning"):
        layout = workbench("xsmall")
    with layout.answer, together():
        show_markup("room_figures", _figures(score, shared.budget_usd))
        own = {"title": _("Where each measure acts"), "shading": lever_shading(score)}
        look = {"aroundPx": _AROUND_PX, "phoneHeightPx": _PHONE_MAP_PX}
        show_lever_maps(shared, [own], isOwn=True, zone=zone, **look)
    with layout.controls:
        _choose_zone(zones, zone)
        # A move that is under way when the zone changes must not count for the new one.
        place = zones.index(zone) + 1 if zone else 0
        show_levers(
            shared.simulation,
            shared.saved.settings,
            plan,
            zone or None,
            change,
            name=f"room{place}",
        )
        purpose = _("Puts this plan on the facilitator's board.")
        hand_in_box(shared.hand_ins, lambda: kept(name) or plan, change, purpose)
    with layout.settings, st.container(gap="xsmall"):
        _own_settings(plan, shared.saved.settings.work, name)
        _small_print(shared)
