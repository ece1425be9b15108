"""The Compare page is in ``page``. Only the button that other pages draw is imported here."""

from peatsim.ui.compare.arrival import compare_button

__all__ = ["compare_button"]
