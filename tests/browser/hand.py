"""Hold a slider, as a user does. The benchmark uses this too."""


class Hand:
    def __init__(self, page, label, touch=False):
        self.page, self.slider = page, page.get_by_role("slider", name=label).first
        self.screen = page.context.new_cdp_session(page) if touch else None

    def _point(self, share):
        # Streamlit's own slider hides its input in the thumb.
        whole = self.slider.locator('xpath=ancestor::*[@data-testid="stSlider"] | .').first
        track, thumb = whole.bounding_box(), self.slider.bounding_box()
        x = track["x"] + 10 + share * (track["width"] - 20)
        return {"x": x, "y": thumb["y"] + thumb["height"] / 2 + 2}

    def _touch(self, kind, *points):
        self.screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def grab(self):
        self.slider.scroll_into_view_if_needed()
        point = self._point(self.slider.evaluate("input => input.value / input.max"))
        if self.screen:
            self._touch("touchStart", point)
        else:
            self.page.mouse.move(**point)
            self.page.mouse.down()
        return self

    def move(self, share):
        """To a share of the slider's length."""
        if self.screen:
            self._touch("touchMove", self._point(share))
        else:
            self.page.mouse.move(**self._point(share))
        return self

    def let_go(self):
        if self.screen:
            self._touch("touchEnd")
        else:
            self.page.mouse.up()
