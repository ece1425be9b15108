"""The choices of method that one sample and a whole survey share."""

from dataclasses import dataclass

from peatsim.field import lab
from peatsim.field.checks import within
from peatsim.i18n import _


@dataclass(frozen=True)
class StockSettings:
    """Choices of method.

    Attributes:
        carbon_factor: Carbon in organic matter: "guidebook" (1/1.724) or "wwf" (0.5).
        warren_equation: 1, 2 or 3, for layers with bulk density alone.
        auger_correction: Divide measured bulk density by 1.136.
        fill_gaps: Give each gap the mean of the layers on either side.
        depth_cm: Count down to this depth only, such as 30, 50, 100 or 200.
    """

    carbon_factor: str = "guidebook"
    warren_equation: int = 2
    auger_correction: bool = False
    fill_gaps: bool = False
    depth_cm: float | None = None

    def __post_init__(self) -> None:
        # The equations refuse a factor or a number that they do not know.
        lab.carbon_pct(0.0, self.carbon_factor)
        lab.warren_kg_m3(0.0, self.warren_equation)
        if self.depth_cm is not None:
            within(_("Depth counted (cm)"), self.depth_cm, 1, 5000)
