"""The lessons, in the order in which they are taught."""

from peatsim.lessons import early_years, equation, fire, flooding, lost_first, water_limit

LESSONS = (
    equation.LESSON,
    early_years.LESSON,
    water_limit.LESSON,
    fire.LESSON,
    flooding.LESSON,
    lost_first.LESSON,
)
