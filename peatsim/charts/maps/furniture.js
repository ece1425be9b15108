// What is drawn on and around the land: words, legend, scale bar, north and zones.

import { clamp, typesetter } from "../cross_section/svg.js";

export const MAP_THEMES = {
  light: { ink: "#22262B", quiet: "#59626D", frame: "#F3F5F7", rule: "#C5CBD3", edge: "#4A515B", leftOut: "#D3D6DA" },
  dark: { ink: "#F4F5F7", quiet: "#AEB5BF", frame: "#232321", rule: "#464744", edge: "#B6BDC7", leftOut: "#55575A" },
};
// The land has the same colours in both themes, and so has what is written on it.
const ON_LAND = { ink: "#15181C", halo: "rgba(255, 255, 255, 0.88)" };
export const STRIPE = 7;
const SWATCH = 14;
const LEGEND_LINE = 20;

export function written(value, decimals, [point, group]) {
  const digits = value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return digits.replace(/[.,-]/g, (mark) => ({ ".": point, ",": group, "-": "−" })[mark]);
}

export function writer(context, font, theme) {
  function width(words, size, weight = 400) {
    context.font = `${weight} ${size}px ${font}`;
    return context.measureText(words).width;
  }

  // Text that is wider than `room` shrinks a little, and is then cut short.
  function text(words, x, y, { size = 13, weight = 400, fill = theme.ink, align = "left", room = Infinity, halo } = {}) {
    size *= clamp(room / width(words, size, weight), 0.8, 1);
    const letters = [...words];
    while (width(words, size, weight) > room + 1 && letters.pop()) words = letters.join("") + "…";
    Object.assign(context, { textAlign: align, textBaseline: "middle", fillStyle: fill, lineJoin: "round" });
    if (halo) Object.assign(context, { strokeStyle: halo, lineWidth: 3.2 }).strokeText(words, x, y);
    context.fillText(words, x, y);
  }

  const fill = (colour, ...area) => Object.assign(context, { fillStyle: colour }).fillRect(...area);
  const rim = (colour, ...area) => Object.assign(context, { strokeStyle: colour, lineWidth: 0.8 }).strokeRect(...area);
  const line = (colour, lineWidth, path) => Object.assign(context, { strokeStyle: colour, lineWidth }).stroke(path);
  return { context, theme, width, text, wrap: typesetter(font).wrap, fill, rim, line };
}

function swatch(pen, { colour, stripe }, x, y) {
  pen.fill(colour, x, y, SWATCH, SWATCH);
  if (stripe) {
    pen.context.fillStyle = stripe;
    pen.context.fill(new Path2D(`M${x} ${y}m0 4l4 -4h5l-9 9zm0 10l14 -14v5l-9 9z`));
  }
  pen.rim(pen.theme.edge, x, y, SWATCH, SWATCH);
}

// The legend's height, and a function that draws it. Classes of a quantity form one bar.
export function legend(pen, map, ground, width) {
  const pieces = [];
  let [x, y] = [0, 0];
  if (map.ticks.length) {
    const step = Math.min(width, 400) / map.classes.length;
    pieces.push(() => {
      pen.text(map.legend, 0, 8, { weight: 600, room: Math.min(width, 400) });
      map.classes.forEach(({ colour }, place) => pen.fill(colour, place * step, 19, step + 0.3, SWATCH));
      pen.rim(pen.theme.edge, 0, 19, step * map.classes.length, SWATCH);
      map.ticks.forEach((tick, place) => pen.text(tick, (place + 1) * step, 43, { align: "center", room: step - 4 }));
    });
    [x, y] = width > 620 ? [424, 19] : [0, 56];
  }
  const entries = map.ticks.length ? [] : map.classes.filter(({ label }) => label);
  if (ground.hasLeftOut || map.lacksStrata) entries.push({ colour: pen.theme.leftOut, label: map.words.leftOut });
  if (ground.zones) entries.push({ label: map.words.zones });
  const start = x;
  for (const entry of entries) {
    const room = Math.min(pen.width(entry.label, 13), width - start - SWATCH - 6);
    if (x > start && x + SWATCH + 6 + room > width) [x, y] = [start, y + LEGEND_LINE];
    const [left, top] = [x, y];
    pieces.push(() => {
      if (entry.colour) swatch(pen, entry, left, top);
      else pen.line(pen.theme.ink, 1.2, new Path2D(`M${left} ${top + 12}l5 -8l4 5l5 -7`));
      pen.text(entry.label, left + SWATCH + 6, top + SWATCH / 2 + 0.5, { room });
    });
    x += SWATCH + 6 + room + 16;
  }
  const height = Math.max(entries.length ? y + LEGEND_LINE : 0, map.ticks.length ? 52 : 0);
  return { height, draw: () => pieces.forEach((piece) => piece()) };
}

function scaleBar(pen, onto, width, height, written) {
  const mostM = Math.min(0.24 * width, 130) / onto.perM;
  const decade = 10 ** Math.floor(Math.log10(mostM));
  const lengthM = [5, 2, 1].find((step) => step * decade <= mostM) * decade;
  const [length, x, y] = [lengthM * onto.perM, 10, height - 14];
  const label = lengthM >= 1000 ? `${written(lengthM / 1000)} km` : `${written(lengthM)} m`;
  pen.fill(`${pen.theme.frame}E0`, x - 4, y - 17, length + 8, 26);
  pen.fill(pen.theme.ink, x, y, length / 2, 5);
  pen.rim(pen.theme.ink, x, y, length, 5);
  pen.text("0", x, y - 8, { size: 12 });
  pen.text(label, x + length, y - 8, { size: 12, align: "right" });
}

function northArrow(pen, degrees, letter, width) {
  const { context, theme } = pen;
  context.save();
  context.translate(width - 19, 32);
  context.rotate((degrees * Math.PI) / 180);
  const arrow = new Path2D("M0 -11L6 10L0 5L-6 10Z");
  pen.line(theme.frame, 3.5, arrow);
  Object.assign(context, { fillStyle: theme.frame }).fill(arrow);
  Object.assign(context, { fillStyle: theme.ink }).fill(new Path2D("M0 -11V5L-6 10Z"));
  pen.line(theme.ink, 1, arrow);
  pen.text(letter, 0, -19, { size: 12, weight: 700, align: "center", halo: theme.frame });
  context.restore();
}

// Larger zones are named first. A name that would cover another waits for a closer view.
function zoneNames(pen, ground, onto, width, height) {
  const size = width < 400 || ground.zoneLabels.length > 15 * onto.view.zoom ** 2 ? 11 : 12.5;
  // The scale bar and the north arrow.
  const taken = [
    { x: 50, y: height - 18, half: 50 },
    { x: width - 19, y: 28, half: 10 },
  ];
  for (const { name, row, column } of ground.zoneLabels) {
    const [middle, y] = [onto.x(column), onto.y(row)];
    if (middle < 0 || middle > width || y < size || y > height - size) continue;
    const half = Math.min(pen.width(name, size, 600), 150) / 2;
    const x = clamp(middle, half + 3, width - half - 3);
    if (taken.some((other) => Math.abs(other.x - x) < other.half + half + 6 && Math.abs(other.y - y) < size + 5)) continue;
    taken.push({ x, y, half });
    pen.text(name, x, y, { size, weight: 600, align: "center", room: 2 * half, fill: ON_LAND.ink, halo: ON_LAND.halo });
  }
}

// Everything over the land that no year changes.
export function overlay(pen, map, ground, onto, width, height) {
  const placed = (path) => {
    const moved = new Path2D();
    moved.addPath(path, onto.matrix);
    return moved;
  };
  pen.context.lineCap = "square";
  pen.line(pen.theme.edge, 0.6, placed(ground.outline));
  if (ground.borders) {
    const borders = placed(ground.borders);
    pen.line("rgba(255, 255, 255, 0.55)", 2.2, borders);
    pen.line(ON_LAND.ink, 0.8, borders);
  }
  zoneNames(pen, ground, onto, width, height);
  scaleBar(pen, onto, width, height, (value) => written(value, 0, map.separators));
  northArrow(pen, ground.northDegrees, map.words.north, width);
  pen.rim(pen.theme.rule, 0.4, 0.4, width - 0.8, height - 0.8);
}
