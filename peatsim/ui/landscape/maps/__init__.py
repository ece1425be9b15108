"""The Landscape page's maps: opening them, giving them projects, and showing the results."""
