import pandas as pd

from peatsim.land.strata_sheet import sheet_of
from peatsim.ui.landscape.table import edited


def test_a_calendar_year_becomes_a_year_of_the_period_and_rows_keep_their_numbers():
    opened = sheet_of(pd.DataFrame({"area_ha": [10.0, 20.0]}))
    edits = {
        "edited_rows": {1: {"project_year": "2030"}},
        "added_rows": [{"project_year": "3"}],
        "deleted_rows": [0],
    }
    assert edited(opened, edits, 2026)["project_year"].to_dict() == {2: 5, 3: 3}
