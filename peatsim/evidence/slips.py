"""Slips and traps in the sources, and what peatsim does about each."""

from typing import NamedTuple

from peatsim.i18n import N_


class Slip(NamedTuple):
    """Each text is marked for translation."""

    where: str
    printed: str
    ours: str


SLIPS = (
    Slip(
        N_("Guidebook, Eq. 5"),
        N_("Dry mass is Ms = Mt (1 − KAm)."),
        N_("Ms = Mt / (1 + KAm), because KAm is water per gram of dry peat."),
    ),
    Slip(
        N_("Guidebook, Eq. 7"),
        N_("Ash is 100 less the carbon content."),
        N_("Ash is 100 less the organic matter."),
    ),
    Slip(
        N_("Guidebook, Table 5"),
        N_(
            "Layer 8 of 1990 runs from 350 to 355 cm. The profile would then hold 2,785 t C/ha,"
            " and the loss would be a gain."
        ),
        N_("The layer is 55 cm thick, as its printed stock of 330 t C/ha needs."),
    ),
    Slip(
        N_("Guidebook, the sum of Eq. 10"),
        N_("11,262,430 t CO₂."),
        N_("The printed terms add up to 11,263,230 t. Either way it is 75 t CO₂/ha/yr."),
    ),
    Slip(
        N_("Guidebook, carbon in a metre of peat"),
        N_("30 to 700 t/ha."),
        N_("300 to 700 t/ha, which is its own 30 to 70 kg/m³."),
    ),
    Slip(
        N_("WWF-Canada 2024, Eq. 5"),
        N_("The stocks of the cores are labelled g/cm²."),
        N_("They are in kg/m², as Eq. 4 leaves them."),
    ),
    Slip(
        N_("Guidebook against WWF-Canada 2024"),
        N_("Carbon is organic matter divided by 1.724 in one, and times 0.5 in the other."),
        N_("They are 16% apart. You choose, and each result says which was used."),
    ),
    Slip(
        N_("Hooijer et al. 2012, Table 2"),
        N_("A mean loss of 119 t CO₂/ha/yr over 18 years."),
        N_("Its own 178 and 78 give 106. We show the gap, and do not tune to it."),
    ),
    Slip(
        N_("Hooijer et al. 2012, §3.7"),
        N_("Water-table depth is a negative number of metres."),
        N_("Not a slip, but a trap. Here depth is in cm below the surface, and positive."),
    ),
    Slip(
        N_("Rimba Raya, peat fire"),
        N_("Burning a kg of peat gives 185 g of CO₂."),
        N_("All the carbon in burnt peat counts, which is about ten times as much."),
    ),
    Slip(
        N_("Rimba Raya, drainage"),
        N_("Drained peat emits the same in every year, however thin it has become."),
        N_(
            "Loss slows once the peat is thinner than the drainage depth, and ends when it is gone."
        ),
    ),
    Slip(
        N_("Indonesia's 2022 reference level"),
        N_("Each cover class has a peat factor and a biomass."),
        N_(
            "We have the peat factors second-hand. Our two copies of the biomass disagree, so we"
            " keep our own plant stocks."
        ),
    ),
)
