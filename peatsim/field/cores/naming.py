"""Work out which core and site each row belongs to."""

import re

import pandas as pd

from peatsim.field.cores.ordering import ask_if_thickness, changes_at, depth_key, restarts
from peatsim.field.findings import Findings
from peatsim.field.lookalikes import note_lookalikes
from peatsim.i18n import _
from peatsim.reading.tables import Choice, Options, Question, Table

_LEVELS = ("study", "site", "transect", "plot", "subplot", "core", "sample", "replicate")
# Names that the sheet has under no known heading.
_GROUP, _RUN = "group", "run"
# With more repeated depths than this, the rows are probably of several cores.
_MOST_REPEATS = 0.25
_LAST_PART = re.compile(r"(?<=\w)[-_/. (]+[\d.]+ ?(cm)?\)?$")


def name_cores(
    frame: pd.DataFrame, table: Table, options: Options, findings: Findings
) -> pd.DataFrame:
    """Each row's ``core`` and ``site``."""
    levels = [key for key in _LEVELS if key in frame]
    headers = {reading.column.key: reading.headers for reading in table.readings}
    if "core" in options.columns:
        keys = ["core"] if "core" in frame else []
    else:
        keys = _naming_keys(frame, levels)
        if stems := _stems(frame, keys):
            findings.note(_("Sample codes were cut before their last number, to name the cores."))
            frame, keys = frame.assign(sample=stems), [*keys, "sample"]
        frame, keys = _split_where_depths_restart(frame, keys, table, headers, findings)
        if "depth" not in options.columns:
            ask_if_thickness(frame, _joined(frame, keys), table)
        _ask_if_mixed(frame, keys, tuple(h for key in keys for h in headers[key]), table)
    if keys == [_RUN]:
        findings.doubt(
            _("The depths start again and no column says why, so the cores were numbered.")
        )
    elif len(keys) > 1 or keys in (["sample"], [_GROUP]):
        named_by = [header for key in keys for header in headers[key]]
        findings.note(_("A core is named by {headers}."), headers=named_by)
    elif not keys:
        findings.note(_("No column names the cores, so all rows are taken as one core."))
    core = _joined(frame, keys).replace("", "1" if not keys else "?")
    note_lookalikes(core, findings)
    wording = _("Rows with no core's name were taken as one core, “?” (rows: {rows}).")
    findings.doubt(wording, rows=core.index[core == "?"].difference(table.rejected.index))
    wider = [key for key in levels if key in ("site", "transect", "plot") and key not in keys[-1:]]
    wider = wider or [key for key in levels if key == "site"]
    site = [key for key in wider if frame[key].nunique() > 1] or wider
    sites = _joined(frame, site[:1])
    if set(site[:1]).isdisjoint(keys):
        note_lookalikes(sites, findings)
    return pd.DataFrame({"core": core, "site": sites})


def _split_where_depths_restart(
    frame: pd.DataFrame,
    keys: list[str],
    table: Table,
    headers: dict[str, tuple[str, ...]],
    findings: Findings,
) -> tuple[pd.DataFrame, list[str]]:
    """One name may cover several cores. A column that changes with them tells them apart."""
    core = _joined(frame, keys)
    starts = restarts(frame, core)
    if not starts.any():
        return frame, keys
    known = {headers[key][0]: frame[key] for key in ("survey", "replicate") if key in frame}
    spare = {str(header): values for header, values in table.spare.items()}
    for header, values in (known | spare).items():
        names = values.reindex(starts.index).astype(str).replace("", None).ffill().fillna("")
        if changes_at(starts, names, core):
            headers[_GROUP] = (header,)
            names = names.reindex(frame.index).ffill().fillna("")
            return frame.assign(**{_GROUP: names}), [_GROUP, *keys]
    if not keys and not table.unused_headers:
        headers[_RUN] = ()
        runs = (starts.cumsum() + 1).reindex(frame.index).bfill().ffill()
        return frame.assign(**{_RUN: runs.astype(int).astype(str)}), [_RUN]
    wording = _("Depths start again within a core. Is it more than one? (rows: {rows})")
    findings.doubt(wording, rows=starts.index[starts])
    return frame, keys


def _repeats(frame: pd.DataFrame, keys: list[str]) -> int:
    """How many rows start at a depth that their core already has."""
    depth = depth_key(frame)
    return int(frame.dropna(subset=depth).duplicated([*keys, depth]).sum()) if depth else 0


def _naming_keys(frame: pd.DataFrame, levels: list[str]) -> list[str]:
    keys = [key for key in levels if key not in ("sample", "replicate")]
    # A sample code names a core if its rows come in runs; a code for each bag does not.
    if "sample" in frame and frame.duplicated([*keys, "sample"]).mean() > _MOST_REPEATS:
        keys.append("sample")
    keys = _needed(frame, keys)
    stacked = depth_key(frame) is None
    for key in (key for key in ("replicate", "survey", "sample") if key in frame):
        cores, finer = (_joined(frame, names).nunique() for names in (keys, [*keys, key]))
        if stacked:
            tells_apart = key != "sample" and cores < finer <= len(frame) / 2
        else:
            # Codes for single bags clear every repeat too, so they must also cut no core up.
            cleared = _repeats(frame, keys) - _repeats(frame, [*keys, key])
            tells_apart = cleared > _repeats(frame, keys) / 2 and finer - cores <= cleared
        if tells_apart:
            keys.append(key)
    return keys


def _stems(frame: pd.DataFrame, keys: list[str]) -> list[str]:
    """Codes such as K1-1, K1-2, K2-1 less their last part, if that sorts the rows into cores."""
    if "sample" not in frame or "sample" in keys or not (repeats := _repeats(frame, keys)):
        return []
    stems = [_LAST_PART.sub("", code[:100]) for code in frame["sample"].tolist()]
    for cut in (stems, [_LAST_PART.sub("", stem) for stem in stems]):
        trial, finer = frame.assign(sample=cut), [*keys, "sample"]
        in_runs = trial.duplicated(finer).mean() > _MOST_REPEATS
        if in_runs and _repeats(trial, finer) < repeats / 10:
            return cut
    return []


def _needed(frame: pd.DataFrame, keys: list[str]) -> list[str]:
    """The narrowest name, with the wider ones that it needs to be unique."""
    needed = keys[-1:]
    for key in reversed(keys[:-1]):
        distinct = len(frame.drop_duplicates(needed))
        if len(frame.drop_duplicates([key, *needed])) > distinct:
            needed.insert(0, key)
    return needed


def _joined(frame: pd.DataFrame, keys: list[str]) -> "pd.Series[str]":
    parts = zip(*(frame[key].tolist() for key in keys), strict=True)
    names = [" ".join(filter(None, row)) for row in parts] if keys else ""
    return pd.Series(names, index=frame.index, dtype=str)


def _ask_if_mixed(
    frame: pd.DataFrame, keys: list[str], known: tuple[str, ...], table: Table
) -> None:
    measured = {h for r in table.readings if r.column.units for h in r.headers}
    free = [header for header in table.headers if header not in measured.union(known)]
    tolerated = max(_MOST_REPEATS * len(frame), 2) if keys else 0
    if free and _repeats(frame, keys) > tolerated:
        raise Question(
            _("The same depths come again and again. Which column tells the cores apart?"),
            [
                *(Choice(header, "columns", (*known, header), "core") for header in free),
                Choice(_("None: they are repeats, to be averaged"), "columns", known, "core"),
            ],
        )
