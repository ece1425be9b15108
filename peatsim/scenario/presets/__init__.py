"""Ready-made scenarios, a TOML file each."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.scenario.files import read_file
from peatsim.scenario.links import from_link
from peatsim.scenario.model import Scenario


@dataclass(frozen=True)
class Preset:
    title: str
    summary: str


PRESETS = {
    "guidebook": Preset(
        N_("Guidebook: forest to oil palm"),
        N_(
            "The worked example of Agus et al. 2011: forest is cleared, burnt, drained and planted."
        ),
    ),
    "keep-forest": Preset(
        N_("Keep the forest"), N_("The guidebook's site, left alone: neither cleared nor drained.")
    ),
    "limit-40cm": Preset(
        N_("Oil palm at the 40 cm limit"),
        N_("The guidebook's site, cleared without fire and drained to Indonesia's legal limit."),
    ),
    "hooijer-acacia": Preset(
        N_("Acacia in Riau (Hooijer)"),
        N_("The deep peat that Hooijer et al. 2012 measured. As there, clearing is left out."),
    ),
    "wosten-johor": Preset(
        N_("Johor (Wösten)"),
        N_("The subsidence curve of Wösten et al. 1997, on a peat profile that we assume."),
    ),
    "rimba-raya": Preset(
        N_("Rimba Raya's baseline"),
        N_(
            "A real REDD+ project's oil palm baseline, with its own drainage factor. We assume the"
            " peat's thickness and carbon, and derive the vegetation from its table."
        ),
    ),
    "degraded": Preset(
        N_("Degraded, fire-prone land"),
        N_("An invented site: abandoned shrub, drained 20 years ago, that burns again and again."),
    ),
    "rewetting": Preset(
        N_("Rewetting project"),
        N_("The degraded site, with its canals blocked and forest planted in year 3."),
    ),
}
_TITLES_WITH_A_DEPTH = ("keep-forest", "limit-40cm")


@cache
def preset(key: str) -> Scenario:
    scenario = read_file(Path(__file__).with_name(f"{key}.toml"))
    return scenario.model_copy(update={"name": PRESETS[key].title})


def display_name(scenario: Scenario) -> str:
    """A preset's title in the current language, or the user's own words as they are.

    A title is marked once the scenario has another land use, or another depth than it says.

    >>> display_name(preset("limit-40cm").model_copy(update={"drainage_depth_cm": 90}))
    'Oil palm at the 40 cm limit (changed)'
    """
    for key, known in PRESETS.items():
        if scenario.name == known.title:
            said = ["land_use", *["drainage_depth_cm"] * (key in _TITLES_WITH_A_DEPTH)]
            is_true = all(getattr(scenario, name) == getattr(preset(key), name) for name in said)
            return _(known.title) if is_true else _("{name} (changed)").format(name=_(known.title))
    return scenario.name or _("Unnamed scenario")


def load_scenario(source: str | Path) -> Scenario:
    """Open a preset by its key, a scenario file by its path, or a share link.

    >>> load_scenario("guidebook").area_ha
    6000.0
    """
    if isinstance(source, Path):
        return read_file(source)
    if source in PRESETS:
        return preset(source)
    if source.startswith(("http://", "https://")):
        return from_link(source)
    try:
        exists = Path(source).exists()
    except OSError:
        exists = False
    if not exists:
        raise InputError(
            _("{source} is neither a file nor a preset. The presets are: {choices}.").format(
                source=quoted(source, 200), choices=", ".join(PRESETS)
            )
        )
    return read_file(Path(source))
