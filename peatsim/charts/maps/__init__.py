"""A landscape on its map. Python gives every number and word; the scripts only draw."""

from peatsim.charts.maps.atlas import Atlas, dome_atlas
from peatsim.charts.maps.picture import MapPicture, map_picture, steps_of
from peatsim.charts.maps.topics import TOPICS, topics_for

__all__ = ["TOPICS", "Atlas", "MapPicture", "dome_atlas", "map_picture", "steps_of", "topics_for"]
