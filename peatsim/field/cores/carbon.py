"""Each layer's bulk density and carbon, from the best evidence in its row."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.definitions.arrays import Floats
from peatsim.definitions.choices import Choice
from peatsim.definitions.factors import TABLE_2
from peatsim.field import factors, lab
from peatsim.field.findings import Findings, numbers
from peatsim.field.stock_settings import StockSettings
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.scenario import Maturity

_MATURITY_STEMS = {
    Maturity.FIBRIC: ("fibr", "mentah", "belum", "oi"),
    Maturity.HEMIC: ("hemi", "mesic", "setengah", "oe"),
    Maturity.SAPRIC: ("sapr", "matang", "oa"),
}
_PEAT = re.compile(r"(\w+ )?(peat|gambut)\b|organi|fibri|hemi|sapri")
_MINERAL = re.compile(
    r"((?!peat|gambut)\w+ )?(clay|sand|silt|loam|mineral|liat|lempung|pasir|lanau)( soil)?"
)
_DENSEST_T_M3 = 2.7
_LIGHTEST_G = 0.001


class Evidence(Choice):
    """Where a layer's carbon comes from, best first."""

    MEASURED = "measured", N_("Measured carbon")
    TOTAL_CARBON = "total_carbon", N_("Measured total carbon")
    LOI = "loi", N_("Loss on ignition")
    ASH = "ash", N_("Ash content")
    DENSITY = "carbon_density", N_("Carbon density")
    ORGANIC_DENSITY = "organic_density", N_("Density of organic matter")
    WARREN = "warren", N_("Bulk density alone")
    MATURITY = "maturity", N_("Mean of the maturity class")
    FILLED = "filled", N_("Gap filled from its neighbours")


def layer_carbon(
    frame: pd.DataFrame,
    spare: pd.DataFrame,
    core: NDArray[np.intp],
    settings: StockSettings,
    findings: Findings,
) -> pd.DataFrame:
    """Carbon density is Cv = BD × Corg (Agus et al. 2011, Eq. 8); NaN where nothing gives it.

    ``spare`` are the sheet's other columns of words, as in ``Table``.
    """
    dry_g = _net_g(frame, "dry")
    density = _bulk_density(frame, dry_g, findings)
    if settings.auger_correction and not np.isnan(density).all():
        density = lab.auger_corrected(density)
        findings.note(_("Bulk density was divided by 1.136, for compaction in the auger."))
    carbon_pct = np.full(len(frame), np.nan)
    evidence = np.full(len(frame), "", dtype=object)
    for source, values in (
        (Evidence.MEASURED, numbers(frame, "carbon")),
        (Evidence.TOTAL_CARBON, numbers(frame, "total_carbon")),
        (Evidence.LOI, lab.carbon_pct(numbers(frame, "loi"), settings.carbon_factor)),
        (Evidence.ASH, lab.carbon_pct(100 - _ash_pct(frame, findings), settings.carbon_factor)),
    ):
        used = np.isnan(carbon_pct) & ~np.isnan(values)
        carbon_pct[used], evidence[used] = values[used], source.value

    carbon_share = factors.CARBON_IN_ORGANIC_MATTER[settings.carbon_factor].value
    given_t_m3 = np.full(len(frame), np.nan)
    for source, values in (
        (Evidence.DENSITY, numbers(frame, "carbon_density")),
        (Evidence.ORGANIC_DENSITY, numbers(frame, "organic_density") * carbon_share),
    ):
        used = np.isnan(density * carbon_pct) & np.isnan(given_t_m3) & ~np.isnan(values)
        given_t_m3[used], evidence[used] = values[used], source.value
    if settings.auger_correction:
        given_t_m3 = lab.auger_corrected(given_t_m3)
    lacking = np.isnan(given_t_m3)

    maturity = _maturity(frame)
    known_pct = np.where(lacking, carbon_pct, 100 * given_t_m3 / density)
    alone = lacking & np.isnan(carbon_pct) & _is_peat(density, known_pct, core, maturity != "")
    alone &= ~_called_mineral(frame, spare)
    estimate, _low, high = lab.warren_kg_m3(density[alone], settings.warren_equation)
    carbon_pct[alone], evidence[alone] = estimate / density[alone] / 10, Evidence.WARREN.value
    margin_t_m3 = np.zeros(len(frame))
    margin_t_m3[alone] = (high - estimate) / 1000

    for peat_class, means in TABLE_2.items():
        used = lacking & np.isnan(density) & (maturity == peat_class.value)
        density[used], evidence[used] = means.bulk_density_t_m3, Evidence.MATURITY.value
        class_pct = 100 * means.carbon_density_t_m3 / means.bulk_density_t_m3
        carbon_pct[used & np.isnan(carbon_pct)] = class_pct

    wet_g = _net_g(frame, "wet")
    wet_g[wet_g < dry_g] = np.nan
    return pd.DataFrame(
        {
            "bulk_density_t_m3": density,
            "carbon_t_m3": np.where(lacking, density * carbon_pct / 100, given_t_m3),
            "margin_t_m3": margin_t_m3,
            "water_g_g": lab.water_by_weight(wet_g, np.where(dry_g >= _LIGHTEST_G, dry_g, np.nan)),
            "maturity": maturity,
            "evidence": evidence,
        },
        index=frame.index,
    )


def _is_peat(
    density: Floats, carbon_pct: Floats, core: NDArray[np.intp], has_maturity: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Whether Warren's equations hold for each layer: they would make clay as rich as peat.

    The measured layer most like it in density tells: in its own core, or else in the sheet.
    """
    layers = pd.DataFrame({"size": np.log(density), "core": core, "pct": carbon_pct})
    layers = layers.dropna(subset="size").sort_values("size").reset_index()
    measured = layers.dropna(subset="pct")[["size", "core", "pct"]]
    like_pct = np.full(len(density), np.nan)
    for by in (None, "core"):
        found = pd.merge_asof(
            layers[["index", "size", "core"]],
            measured,
            on="size",
            by=by,
            direction="nearest",
            tolerance=np.log(factors.LIKE_DENSITY_RATIO.value),
        ).dropna(subset="pct")
        like_pct[found["index"]] = found["pct"]
    # A sheet with no carbon at all was made for these equations. Its dense layers get a warning.
    presumed = (density <= factors.WARREN_DOUBTFUL_DENSITY.value) | has_maturity | measured.empty
    is_rich = np.where(np.isnan(like_pct), presumed, like_pct >= factors.WARREN_LEAST_CARBON.value)
    return np.asarray(is_rich & (density <= factors.WARREN_GREATEST_DENSITY.value))


def _called_mineral(frame: pd.DataFrame, spare: pd.DataFrame) -> NDArray[np.bool_]:
    """By a column that names each layer's material. It is one that calls other layers peat."""
    columns = [values for _header, values in spare.reindex(frame.index).items()]
    is_mineral = np.zeros(len(frame), bool)
    for values in (*columns, *([frame["maturity"]] if "maturity" in frame else [])):
        texts = {value: str(value).casefold() for value in values.dropna().unique()}
        mineral = [value for value, text in texts.items() if _MINERAL.fullmatch(text)]
        if any(map(_PEAT.match, texts.values())):
            is_mineral |= values.isin(mineral).to_numpy()
    return is_mineral


def _net_g(frame: pd.DataFrame, key: str) -> Floats:
    net_g = numbers(frame, key + "_with_can") - numbers(frame, "can")
    return np.where(np.isnan(net_g), numbers(frame, key), net_g)


def _positive(frame: pd.DataFrame, key: str) -> Floats:
    values = numbers(frame, key)
    return np.where(values >= 0.1, values, np.nan)


def _bulk_density(frame: pd.DataFrame, dry_g: Floats, findings: Findings) -> Floats:
    density, volume_cm3 = numbers(frame, "bulk_density"), _positive(frame, "volume")
    for other_cm3 in (
        lab.ring_volume_cm3(_positive(frame, "ring_diameter"), _positive(frame, "ring_height")),
        lab.auger_volume_cm3(_positive(frame, "auger_length")),
    ):
        volume_cm3 = np.where(np.isnan(volume_cm3), other_cm3, volume_cm3)
    weighed = np.isnan(density) & ~np.isnan(dry_g + volume_cm3)
    possible = (dry_g >= _LIGHTEST_G) & (dry_g <= _DENSEST_T_M3 * volume_cm3)
    wording = _("Row {row}: {weight} g of dry soil in {volume} cm³ is impossible. Check both.")
    wrong = weighed & ~possible
    weights, volumes = map(plain, dry_g[wrong]), map(plain, volume_cm3[wrong])
    findings.flag(wording, row=frame.index[wrong], weight=weights, volume=volumes)
    weighed &= possible
    density[weighed] = lab.bulk_density_t_m3(dry_g[weighed], np.zeros(1), volume_cm3[weighed])
    wording = _("Bulk density is dry weight over volume, guidebook Eq. 1 (rows: {rows}).")
    findings.note(wording, rows=frame.index[weighed])
    return density


def _ash_pct(frame: pd.DataFrame, findings: Findings) -> Floats:
    ash_g, dry_g = numbers(frame, "ash_weight"), _positive(frame, "ignited")
    wording = _("Row {row}: the ash weighs more than its sample, and was not used.")
    findings.flag(wording, row=frame.index[ash_g > dry_g])
    weighed_pct = lab.ash_pct(np.where(ash_g < dry_g, ash_g, np.nan), dry_g)
    given_pct = numbers(frame, "ash")
    return np.where(np.isnan(given_pct), weighed_pct, given_pct)


def _maturity(frame: pd.DataFrame) -> NDArray[np.object_]:
    """The class that a row names, or else the one its fibre content gives."""
    names = frame["maturity"].tolist() if "maturity" in frame else [""] * len(frame)
    classes = {name: _class_named(name.casefold()) for name in set(names)}
    fibre_pct = numbers(frame, "fibre")
    found = np.array([classes[name] for name in names], dtype=object)
    unnamed = (found == "") & ~np.isnan(fibre_pct)
    by_fibre = {pct: lab.maturity_from_fibre(pct).value for pct in set(fibre_pct[unnamed])}
    found[unnamed] = [by_fibre[pct] for pct in fibre_pct[unnamed]]
    return found


def _class_named(name: str) -> str:
    for maturity, stems in _MATURITY_STEMS.items():
        if name.removeprefix("gambut ").startswith(stems) or name == maturity.value[0]:
            return maturity.value
    return ""
