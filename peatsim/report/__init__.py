"""What a user takes home, in the current language: a brief, a workbook or a simulator."""

from peatsim.report.simulator import simulator_html
from peatsim.report.site_brief import brief_html
from peatsim.report.workbook import workbook_xlsx

# By file suffix.
FORMATS = {".html": brief_html, ".xlsx": workbook_xlsx}

__all__ = ["brief_html", "simulator_html", "workbook_xlsx"]
