// Left to itself, a range input jumps to a finger as it lands, before anyone knows that the finger
// has come to scroll the page. So under a finger we move it: on a tap, or once the drag is sideways.

// A finger that has strayed less than this is still tapping.
const SLOP_PX = 12;
const THUMB_PX = 22;

export function moveOnlyOnPurpose(input) {
  // `intent` is "tap" until the finger strays, and then "drag" or "scroll".
  let start, intent, before, shown;
  let isTouched = false;
  const on = (type, act) => input.addEventListener(type, act, { capture: true, passive: type === "touchmove" || type === "touchstart" });
  const show = (value) => {
    input.value = value;
    if (input.value === shown) return;
    shown = input.value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const follow = ({ clientX }) => {
    const { left, width } = input.getBoundingClientRect();
    show(((clientX - left - THUMB_PX / 2) / (width - THUMB_PX)) * input.max);
  };
  const giveUp = () => {
    if (intent === "drag") show(before);
    intent = "scroll";
  };

  input.style.touchAction = "pan-y pinch-zoom";
  on("pointerdown", (event) => {
    if (event.pointerType !== "touch") return;
    [start, intent, before] = [event, event.isPrimary ? "tap" : "scroll", input.value];
  });
  on("touchstart", () => ([isTouched, shown] = [true, input.value]));
  on("pointermove", (event) => {
    if (!isTouched) return;
    const [across, down] = [event.clientX - start?.clientX, event.clientY - start?.clientY].map(Math.abs);
    if (intent === "tap" && Math.max(across, down) > SLOP_PX) intent = across > down ? "drag" : "scroll";
    if (intent === "drag") follow(event);
  });
  // The browser has taken the finger for scrolling or zooming.
  on("pointercancel", giveUp);
  on("pointerup", (event) => {
    if (intent === "tap") follow(event);
    if (["tap", "drag"].includes(intent)) input.dispatchEvent(new Event("change", { bubbles: true }));
    intent = "scroll";
  });
  for (const type of ["touchend", "touchcancel"]) {
    on(type, (event) => {
      // The click that would follow moves the input too.
      if (event.cancelable) event.preventDefault();
      setTimeout(() => (isTouched = event.targetTouches.length > 0));
    });
  }
  for (const type of ["input", "change"]) {
    on(type, (event) => {
      if (!isTouched || !event.isTrusted) return;
      event.stopImmediatePropagation();
      input.value = shown;
    });
  }
}
