"""No flag is accepted and then ignored. Every flag of a command needs a line here."""

import shlex

import pytest
import typer.main

from peatsim.cli import app
from tests.field.test_unclear_sheets import workbook

SHEETS = {
    "stock": "Core,Depth (cm),BD (kg/m3),Carbon (%)\nA,0-50,100,50",
    "probes": "Core,Peat depth (cm)\nA,250",
    "dipwells": "Date,Core,WTD (cm)\n2022-05-13,A,-40",
}
# A flag that applies to any input. Its effect is tested with its command.
ALWAYS = ()
_EVERY_COMMAND = {"--json": ALWAYS, "--lang": ALWAYS}
_IDLE_SET = [
    ("--set sea_level_rise_mm_yr=5", "sea_level_rise_mm_yr: "),
    ("--set area_ha=5 --set area_ha=6", "only the last value"),
    ("--set nothing=1", "Unknown key"),
]
_TABLE = _EVERY_COMMAND | {
    "--sheet": [("{csv} --sheet Data", "only a workbook"), ("{xlsx} --sheet Z", "no sheet")],
    "--header-row": [("{csv} --header-row 9", "not a header")],
    "--column": [("{csv} --column colour=Core", "not something"), ("{csv} --column x=Z", "no col")],
    "--unit": [("{csv} --unit colour=m", "not a choice"), ("{csv} --unit a=m --unit a=cm", "two")],
    "--where": [
        ("{csv} --where Z=1", "no column"),
        ("{csv} --where Core=Z", "No row passes"),
        ("{csv} --where Core!=Z", "leaves no row out"),
    ],
    "--decimal": [("{csv} --decimal comma", "no number needs it")],
    "--date-order": [("{csv} --date-order dmy", "no date needs it")],
    "--separator": [("{xlsx} --separator ,", "only a text file")],
    "--encoding": [("{xlsx} --encoding cp1252", "only a text file")],
}
_NO_CREDITS = "guidebook guidebook "
FLAGS = {
    "": {
        "--port": [("--port 8600 run guidebook", "for the dashboard")],
        "--host": [("--host 127.0.0.1 run guidebook", "for the dashboard")],
        "--hand-ins": [
            ("--hand-ins x run guidebook", "for the dashboard"),
            ("--hand-ins x", "add"),
        ],
        "--no-browser": [("--no-browser --version", "for the dashboard")],
        "--lang": [("--lang id run guidebook", "Emisi")],
        "--version": ALWAYS,
    },
    "run": _EVERY_COMMAND
    | {"--set": [(f"guidebook {flags}", words) for flags, words in _IDLE_SET]},
    "report": {
        "--lang": ALWAYS,
        "--output": [("guidebook -o {out}.pdf", "end it in")],
        "--simulator": [("guidebook -o {out}.xlsx --simulator", "for a simulator")],
        "--set": [(f"guidebook -o {{out}}.xlsx {flags}", words) for flags, words in _IDLE_SET],
    },
    "compare": _EVERY_COMMAND
    | dict.fromkeys(["--gwp", "--rules", "--seed", "--yearly", "--discount-pct"], ALWAYS)
    | {
        "--set": [(_NO_CREDITS + flags, words) for flags, words in _IDLE_SET],
        "--price": [(_NO_CREDITS + "--price 20", "none of the figures")],
        "--leakage-pct": [(_NO_CREDITS + "--leakage-pct 20", "none of the figures")],
        "--buffer-pct": [(_NO_CREDITS + "--buffer-pct 20 --term buffer_pct=5", "only the last")],
        "--term": [(_NO_CREDITS + "--term wet_crop_income_usd_ha_yr=5", "none of the figures")],
        "--cut-pct": [("keep-forest keep-forest --cut-pct 50", "no net emission to cut")],
        "--drainable-years": [(_NO_CREDITS + "--drainable-years 50", "drainage base")],
    },
    "stock": _TABLE
    | {
        "--unit": [*_TABLE["--unit"], ("{csv} --unit ash=%", "no column was read as")],
        "--depth-cm": [("{csv} --depth-cm 100", "cuts nothing off")],
        "--carbon-factor": [("{csv} --carbon-factor wwf", "no effect")],
        "--warren": [("{csv} --warren 1", "no effect")],
        "--auger-correction": [("{classes} --auger-correction", "no effect")],
        "--fill-gaps": [("{csv} --fill-gaps", "no effect")],
        "--area": [("{csv} --area North=5", "North")],
    },
    "probes": _TABLE
    | {"--header-row": [*_TABLE["--header-row"], ("{points} --header-row 2", "its own columns")]},
    "dipwells": _TABLE
    | {
        "--positive": [("{csv} --positive down --sensor-depth-cm 90", "only one")],
        "--sensor-depth-cm": [("{csv} --sensor-depth-cm 90 --zero-height-cm 5", "only one")],
        "--zero-height-cm": [("{csv} --zero-height-cm 5000", "1,000")],
    },
}
POINTS = """{"type": "FeatureCollection", "features": [{"type": "Feature", "properties":
{"Peat depth (cm)": 250}, "geometry": {"type": "Point", "coordinates": [102, 1]}}]}"""


@pytest.mark.parametrize("name", FLAGS)
def test_every_flag_is_accounted_for(name):
    root = typer.main.get_command(app)
    command = root.commands[name] if name else root
    flags = {one.opts[0] for one in command.params if one.opts[0].startswith("--")}
    assert flags == set(FLAGS[name])


def test_every_command_is_accounted_for():
    # The flags of a landscape are tested with its maps and plans.
    assert set(typer.main.get_command(app).commands) == {*FLAGS, "landscape"} - {""}


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [(name, *case) for name, flags in FLAGS.items() for cases in flags.values() for case in cases],
)
def test_a_flag_that_cannot_apply_is_refused_or_noted(cli, tmp_path, name, arguments, words):
    sheet = SHEETS.get(name, "")
    files = {
        "csv": ("a.csv", sheet.encode()),
        "xlsx": ("a.xlsx", workbook(Data=sheet)),
        "classes": ("b.csv", b"Depth (cm),Maturity\n0-50,hemic"),
        "points": ("a.geojson", POINTS.encode()),
        "out": ("out", b""),
    }
    for file_name, data in files.values():
        (tmp_path / file_name).write_bytes(data)
    paths = {key: tmp_path / file_name for key, (file_name, _data) in files.items()}
    done = cli(*name.split(), *(word.format(**paths) for word in shlex.split(arguments)))
    assert done.code in (0, 2) and words in done.out + done.err


def test_a_setting_that_no_rule_explains_is_found_by_its_figures(cli):
    flags = ["--set", "height_above_drainage_base_m=50"]
    assert "changes none of the figures" in cli("run", "keep-forest", *flags).out
    assert "changes none" not in cli("run", "guidebook", "--set", "area_ha=5").out
