"""What may happen to the land: its baseline, plans of measures, and their results.

A result is made in five steps, with a file for each:

1. ``sites``: each stratum as numbers. Strata that are alike are one of a few ``kinds``.
2. ``cohorts``: a site is split into land that has one future, such as the forest that is cleared
   in year 7, or the palms that are 12 years old.
3. ``options``: a kind of site under a bundle of measures. ``timelines`` says what those measures
   do to each of its cohorts.
4. ``hectare_results``: each option is simulated once, for one hectare.
5. ``allocation``: a plan gives each option its hectares, and ``budget`` trims them.

Every table, map and sentence is then a sum over one allocation, which is an ``Outcome``. A
``Study`` holds the outcomes of several plans, and knows which of them is the answer.
"""
