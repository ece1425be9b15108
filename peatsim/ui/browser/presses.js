// What holds for every press on every page: two in quick succession count as one, and a button acts
// only once the server has taken the text that was typed before it.

const DOUBLE_MS = 500;
// A button in a popover may have closed it, so that a slow second tap lands on a slider beneath.
const DOUBLE_ON_SLIDER_MS = 1000;
const SAME_SPOT_PX = 24;
// Text that starts no run, as in a table's form, holds a press up for this long.
const LONGEST_SILENCE_MS = 1500;
const CONTROLS = 'button, a, summary, label, [role="option"], [role="menuitem"], [role="tab"]';
const BUTTONS = '[data-testid^="stBaseButton"], .st-key-menu a';

const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
const isNear = (first, second) => Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY) < SAME_SPOT_PX;

function swallow(event) {
  event.stopImmediatePropagation();
  event.preventDefault();
}

export function countDoublePressesOnce(on) {
  let first, down;
  let isRepeat = false;
  on("pointerdown", (event) => {
    const limitMs = event.composedPath()[0].type === "range" ? DOUBLE_ON_SLIDER_MS : DOUBLE_MS;
    isRepeat = Boolean(first) && event.timeStamp - first.timeStamp < limitMs && isNear(first, event);
    down = event;
  });
  on("keydown", () => (isRepeat = false));
  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "dblclick"]) {
    // A click that comes from a key or a screen reader has no `detail`.
    on(type, (event) => isRepeat && (type !== "click" || event.detail) && swallow(event));
  }
  on("pointerup", (event) => {
    if (down && isNear(down, event) && event.composedPath()[0].closest?.(CONTROLS)) first = event;
  });
}

// Errors, and the questions of number boxes. An alert's text begins with the name of its icon.
function refusals() {
  const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
  return [...texts(".stAlert").filter((text) => text.startsWith("error")), ...texts('[class*="st-key-unread-"]')];
}

// Resolves, once the run that is about to start has ended, to whether it refused nothing.
async function nextRun() {
  const app = document.querySelector("[data-test-script-state]");
  const before = refusals();
  let idleAtMs = performance.now() + LONGEST_SILENCE_MS;
  // One run may follow another, with a short gap between them.
  const runs = new MutationObserver(() => (idleAtMs = performance.now() + 120));
  runs.observe(app, { attributeFilter: ["data-test-script-state"] });
  while (performance.now() < idleAtMs || app.dataset.testScriptState === "running") await pause(30);
  runs.disconnect();
  return refusals().every((text) => before.includes(text));
}

// The run may have made the button anew, as it does for a download whose file has a new name.
function finder(button) {
  const { textContent } = button;
  const alike = () => [...document.querySelectorAll(BUTTONS)].filter((other) => other.textContent === textContent);
  const place = alike().indexOf(button);
  return () => (button.isConnected ? button : alike()[place]);
}

export function letTypedTextGoFirst(on) {
  let typing, taking, held;
  const isTextBox = (box) => box.matches?.('textarea, input[type="text"]:not([role="combobox"])') && !box.closest('[data-testid="stForm"]');
  const begin = (box) => (typing = isTextBox(box) ? { box, text: box.value } : undefined);
  const commit = () => {
    if (!typing || typing.box.value === typing.text) return;
    typing.text = typing.box.value;
    const run = nextRun().finally(() => taking === run && (taking = undefined));
    taking = run;
  };

  on("focusin", ({ target }) => {
    begin(target);
    if (target.closest?.('[class*="st-key-number-"]')) target.inputMode = "decimal";
  });
  on("focusout", commit);
  on("keydown", ({ key, target }) => {
    if (key === "Enter") commit();
    // Escape would close a popover, and take its boxes with it.
    if (key === "Escape" && target === typing?.box && target.matches('[data-testid="stPopoverBody"] input')) target.blur();
  });
  on("pointerdown", (event) => {
    const button = event.button === 0 && event.target.closest?.(BUTTONS);
    if (button) {
      commit();
      // Not every browser lets a button take the focus, and Streamlit sends text when a box loses it.
      if (taking && typing?.box.matches("input")) typing.box.blur();
    }
    held = button && taking && { down: event, run: taking, find: finder(button) };
  });
  on("pointerup", async (event) => {
    const press = held;
    if (!press) return;
    // After a refusal or a question, the press would act on the old value.
    if (!isNear(press.down, event)) held = undefined;
    else if (await press.run) press.find()?.click();
  });
  on("click", (event) => {
    if (event.detail && held) return swallow(event);
    const button = event.isTrusted && taking && event.target.closest?.(BUTTONS);
    if (!button) return;
    // By the keyboard.
    swallow(event);
    const find = finder(button);
    taking.then((isTaken) => isTaken && find()?.click());
  });
}
