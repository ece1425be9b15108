import plotly.graph_objects as go


def checked(chart):
    """A chart's figure as Plotly's own object, which refuses whatever it could not draw."""
    return go.Figure(chart.figure.to_dict())
