"""Hold a slider, as a user does. The benchmark uses this too."""


class Hand:
    def __init__(self, page, label, touch=False, exact=False):
        self.page, self.slider = page, page.get_by_role("slider", name=label, exact=exact).first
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

    def tap(self, share):
        self.slider.scroll_into_view_if_needed()
        self.page.touchscreen.tap(**self._point(share))

    def scroll_from(self, share):
        """A finger lands on the slider and pushes the page up, straying a little to the side."""
        self.slider.scroll_into_view_if_needed()
        point = self._point(share)
        self._touch("touchStart", point)
        for step in range(1, 13):
            self._touch("touchMove", {"x": point["x"] - 2 * step, "y": point["y"] - 8 * step})
        # It comes to rest, so that the page does not fly on.
        self.page.wait_for_timeout(200)
        self._touch("touchEnd")

    def let_go(self):
        if self.screen:
            self._touch("touchEnd")
        else:
            self.page.mouse.up()
