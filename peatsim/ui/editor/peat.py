"""The peat: a class, or layers."""

from functools import partial

import pandas as pd
import streamlit as st

from peatsim.definitions.factors import TABLE_2
from peatsim.errors import InputError
from peatsim.i18n import _, current_language, ngettext
from peatsim.scenario import Layer, Maturity
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.fields import explain, field
from peatsim.ui.number_box import cell_number, cell_text
from peatsim.ui.state import Slot

_LAYERED = "layers"


def _profile_rows(slot: Slot) -> list[dict[str, float]]:
    profile = slot.scenario.peat.profile()
    return [dict(zip(Layer.model_fields, layer, strict=True)) for layer in profile]


def _describe_as(slot: Slot, kind: str) -> None:
    values = {"peat.layers": _profile_rows(slot)} if kind == _LAYERED else {"peat.maturity": kind}
    slot.change(values, "peat.layers")


def _layer_table(slot: Slot) -> None:
    specs, rows = Layer.specs(), _profile_rows(slot)
    # A form keeps half-typed rows out of the scenario. The key renews it with the profile.
    with st.form(f"{slot.name}:layer_form", border=False):
        edited = st.data_editor(
            pd.DataFrame(rows).map(cell_text),
            column_config={
                key: st.column_config.TextColumn(spec.title, alignment="right")
                for key, spec in specs.items()
            },
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            key=f"{slot.name}:layers:{hash(slot.scenario.peat)}:{current_language()}",
        )
        if not st.form_submit_button(_("Use these layers")):
            return
    try:
        layers = [
            {key: cell_number(row[key], spec.high) for key, spec in specs.items()}
            for _place, row in edited.fillna("").iterrows()
            if any(row)
        ]
    except InputError as error:
        slot.refuse(error, "peat.layers")
    else:
        if slot.change({"peat.layers": layers}, "peat.layers"):
            st.rerun()


def peat_fields(slot: Slot) -> None:
    peat = slot.scenario.peat
    maturity = peat.maturity or Maturity.HEMIC
    labels = {one.value: one.label for one in Maturity} | {_LAYERED: _("Layer by layer")}
    field(slot, "peat.thickness_m", shown=peat.depth_m)
    kind, apply = _LAYERED if peat.layers else maturity.value, partial(_describe_as, slot)
    about = _("A class takes its bulk density and carbon from the guidebook's Table 2.")
    select_box(_("Kind of peat"), f"{slot.name}:kind", labels, kind, apply, help=about)
    if peat.layers:
        count = len(peat.profile())
        label = ngettext("See or edit the layer", "See or edit the {count} layers", count)
        # The table needs more width than the column of settings has.
        with (
            st.popover(label.format(count=count), icon=":material/table:"),
            st.container(width=520),
        ):
            _layer_table(slot)
            explain(slot, "peat.layers")
    else:
        field(slot, "peat.bulk_density_t_m3", if_empty=TABLE_2[maturity].bulk_density_t_m3)
        field(slot, "peat.carbon_pct", if_empty=TABLE_2[maturity].carbon_pct)
