import { refuseDropsWhole } from "./drops.js";
import { countDoublePressesOnce, letTypedTextGoFirst } from "./presses.js";

// A popover that closes asks for its own page again. Left to itself it does so just after a menu
// link has asked for another, and the browser turns back with its widgets' values forgotten.
function closePopoverBeforeLeaving(on) {
  const popover = () => document.querySelector('[data-testid="stPopoverBody"]');
  const frame = () => new Promise(requestAnimationFrame);
  let closing = false;
  on("click", async (event) => {
    const link = event.target.closest?.(".st-key-menu a");
    if (!link || closing || !popover() || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    closing = true;
    const place = [...document.querySelectorAll(".st-key-menu a")].indexOf(link);
    document.querySelector('[data-testid="stPopoverButton"][aria-expanded="true"]')?.click();
    for (let left = 30; left && popover(); left -= 1) await frame();
    await frame();
    await frame();
    document.querySelectorAll(".st-key-menu a")[place]?.click();
    closing = false;
  });
}

// The listeners outlive the component, which a change of page makes anew in the midst of a double click.
export default function () {
  if (window.peatsimListens) return;
  window.peatsimListens = true;
  const on = (type, act) => addEventListener(type, act, { capture: true });
  countDoublePressesOnce(on);
  letTypedTextGoFirst(on);
  closePopoverBeforeLeaving(on);
  refuseDropsWhole(on);
}
