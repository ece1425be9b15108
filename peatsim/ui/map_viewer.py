"""A map as a component, with its sentence."""

from peatsim.charts.maps import MapPicture
from peatsim.ui.answer import show_part, show_sentence
from peatsim.ui.browser import mount


def show_map(picture: MapPicture, around_px: int, *, is_explained: bool = True) -> None:
    """``around_px`` of the window's height is left for the rest of the page.

    If it ``is_explained``, its meaning stands under it.
    """
    # Streamlit sends only the hash of a large element that the browser already has. So the grid
    # is an element by itself, which no lever changes.
    mount("map_ground", data=picture.ground, key="map_ground")
    data = {**picture.data, "aroundPx": around_px}
    show_part("map", "map", data, isolated=True)
    if is_explained:
        show_sentence(picture.meaning, name="map")
