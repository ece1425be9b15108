// Paints all parts of an answer in one frame, from the page's data or from a snapshot sent ahead.

export const stage = (window.peatsimStage ??= {
  parts: new Set(),
  // The last whole answer: its turn, and the sliders' stops that it is for.
  answer: { turn: 0 },
  // By slider: the stop that the user has chosen and the page does not show yet.
  held: {},
  // By slider: a snapshot for each of its stops.
  ahead: {},
});

function snapshotFor(wanted) {
  for (const [slider, { context, others, snapshots }] of Object.entries(stage.ahead)) {
    const fits = context === stage.answer.context && Object.entries(others).every(([name, stop]) => wanted[name] === stop);
    if (fits && snapshots[wanted[slider]]) return snapshots[wanted[slider]];
  }
}

function paint() {
  stage.request = 0;
  const stops = stage.answer.stops ?? {};
  const moved = Object.keys(stops).some((name) => name in stage.held && stage.held[name] !== stops[name]);
  const snapshot = moved ? snapshotFor({ ...stops, ...stage.held }) : undefined;
  const state = !moved ? "settled" : snapshot ? "ahead" : "behind";
  if (document.body.dataset.answer !== state) document.body.dataset.answer = state;
  for (const part of stage.parts) {
    if (!part.data || part.next.turn <= stage.answer.turn) part.data = part.next;
    part.draw(part.data, snapshot);
  }
}

export function repaint() {
  stage.request ||= requestAnimationFrame(paint);
}

// A component's whole life. `make` builds its elements once, and returns how to draw them.
export function showPart({ data, parentElement }, make) {
  const part = (parentElement.peatsimPart ??= make(parentElement));
  part.next = data;
  stage.parts.add(part);
  repaint();
  return () => stage.parts.delete(part);
}

// The same for a picture with controls of its own: a class that can `show` data and `remove` itself.
export function showPicture(component, Picture) {
  const leave = showPart(component, (parent) => {
    const picture = new Picture(parent);
    let shown;
    const draw = (data, snapshot) => {
      // A map takes too long to paint during a drag, so its snapshot waits for the release.
      const wanted = snapshot?.maps?.[data.fileName] ?? data;
      if (wanted !== shown && (wanted === data || !document.body.dataset.inHand)) picture.show({ ...data, ...(shown = wanted) });
    };
    return { picture, draw };
  });
  return () => {
    leave();
    component.parentElement.peatsimPart?.picture.remove();
    delete component.parentElement.peatsimPart;
  };
}

export function add(parent, tag, properties = {}, testId = "") {
  const element = parent.appendChild(Object.assign(document.createElement(tag), properties));
  if (testId) element.dataset.testid = testId;
  return element;
}

export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
