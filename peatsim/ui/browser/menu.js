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

// Streamlit makes a step of the browser's history of each new address, and so of each move of a
// slider. Those steps would undo nothing, so only a change of page is one.
function stepBackByPages() {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, url) => {
    if (new URL(url, location.href).pathname === location.pathname) history.replaceState(state, title, url);
    else push(state, title, url);
  };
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
  stepBackByPages();
}
