// The words on a panel: tags on the scene, the depth axis, and the account of what was lost.

import { BASE } from "./ground.js";
import { box, d, group, shape, stroke, times } from "./svg.js";

// Move each wanted position as little as needed to keep `gap` between them, within the limits.
function spread(wanted, gap, low, high) {
  const at = [];
  wanted.forEach((position, index) => at.push(Math.max(position, index ? at[index - 1] + gap : low)));
  for (let index = at.length - 1; index >= 0; index--) {
    at[index] = Math.min(at[index], index + 1 < at.length ? at[index + 1] - gap : high);
  }
  return at;
}

// One column of tags, each beside its line, so that no two can meet.
export function tags(animation, panel, now, view, theme, type) {
  const size = view.fontSize - 1;
  const height = size + 6;
  const half = height / 2 + 2;
  const [surface, bottom] = [view.y(now.surface), view.y(panel.bottom)];
  const water = view.y(now.water) + 2;
  const base = now.base === null ? null : view.y(now.base);
  const broken = panel.bottom > view.trueToCm;
  const peatFoot = broken ? view.y(view.trueToCm) : bottom;
  const right = view.barX - 5;
  // This tag keeps above the plumes, and above the person if it reaches that far. Once its line is covered, it goes below.
  const reachesPerson = right - type.width(panel.start, size, 600) < view.plantsFrom;
  const standingPx = Math.max(now.yearCo2 > 0 ? 3.3 * view.fontSize : 0, reachesPerson ? animation.personCm * view.pxPerCm : 0);
  const above = Math.min(view.y(0), Math.max(surface - standingPx, 4.8 * view.fontSize)) - half;
  const covered = now.water < -0.5;
  const start = { words: panel.start, y: covered ? view.y(0) + half + 3 : above, fill: theme.paper, ink: theme.ink };
  const all = [
    start,
    now.labels.water && { words: now.labels.water, y: water + half, fill: "#0F5F9C", ink: "#FFFFFF" },
    base !== null && { words: now.labels.base + (base > view.height ? " ↓" : ""), y: Math.max(base, water + 0.5) + half, fill: BASE, ink: "#10303A" },
    { words: now.labels.peat, y: Math.max(peatFoot - half - 4, surface + half + 3, water + half + 1), fill: "#2B180D", ink: "#FFFFFF" },
    broken && { words: animation.words.shortened, y: peatFoot + half + 5, fill: "#2B180D", ink: "#E6D5C3", weight: 400 },
    { words: animation.words.mineral, y: Math.max(bottom + half + 1, surface + half + 4, water + half + 2), fill: theme.mineral, ink: "#22262B" },
  ].filter(Boolean).sort((one, other) => one.y - other.y);
  // A river leaves too little room to the right of the pole on a phone.
  const room = right - (view.riverWidth || view.poleX) - 18;
  const pill = ({ words, fill, ink, weight = 600 }, y) => {
    const width = Math.min(type.width(words, size, weight), room) + 12;
    const left = right - width;
    return group({ class: "tag" },
      box(left, y - height / 2, width, height, fill, { rx: 4, opacity: 0.92 }),
      type.text(words, left + 6, y + size * 0.34, { size, weight, fill: ink, room }),
    );
  };
  const ys = spread(all.map((one) => one.y), height + 2, half, view.height - half);
  return [
    stroke(d`M${right - 3} ${ys[all.indexOf(start)]}H${right + 2.5}V${view.y(0)}`, theme.ink, 1),
    all.map((one, index) => pill(one, ys[index])),
    canalName(now, view, theme, type),
    base !== null && type.text(animation.words.river, 3, Math.max(base, surface) + size * 1.4, { size: size - 1, weight: 700, fill: "#FFFFFF", room: view.riverWidth + 6 }),
  ];
}

function canalName(now, view, theme, type) {
  if (!now.canalDepth) return "";
  const [left, right] = view.canal;
  const size = view.fontSize - 2;
  const lines = type.wrap(now.labels.canal, size, right - left);
  let foot = Math.min(view.y(now.surface), view.y(now.water)) - (now.blocked ? 17 : 9);
  // Above the dashed line, until there is room under it.
  if (foot - size * lines.length < view.y(0) + 2) foot = Math.min(foot, view.y(0) - 6);
  return lines.map((line, index) =>
    type.text(line, (left + right) / 2, foot - size * (lines.length - 1 - index), { size, fill: theme.ink, anchor: "middle", room: right - left + 8 }),
  );
}

export function depthAxis(animation, view, theme, type) {
  const step = [25, 50, 100, 200, 500, 1000].find((cm) => cm * view.pxPerCm >= 34) ?? 1000;
  const deepest = Math.min(view.trueToCm, view.deepestCm);
  return times(Math.floor(deepest / step + 1e-6) + 1, (index) => {
    const y = view.y(index * step);
    const metres = String((index * step) / 100).replace(".", animation.decimalMark);
    return [
      stroke(d`M-4 ${y}H0`, theme.muted, 1),
      type.text(`${metres} m`, -6, y + 4, { size: view.fontSize - 2, fill: theme.muted, anchor: "end", room: view.axisWidth - 6 }),
    ];
  });
}

// A bar fills the height that was lost. Ribbons lead from its parts to rows that stay still.
export function account(animation, now, view, theme, type) {
  const { words, colours } = animation;
  const size = view.fontSize;
  const left = view.width + view.ribbonWidth;
  const x = left + 11;
  const room = view.accountWidth - view.ribbonWidth - 12;
  const large = size * 2;
  const write = (line, y, look) => type.text(line, x, y, { size, fill: theme.ink, room, ...look });
  const figure = (name, value, y, key) =>
    group({ class: key }, write(name, y + size), write(value, y + size + large, { size: large, weight: 700 }));

  const head = size * 3 + (now.labels.newPeat ? size * 1.2 : 0) + size * 0.9;
  const foot = view.height - size * 3.3;
  const apart = size * 0.9;
  const pitch = Math.min((foot - head - 2 * apart) / 4, size * 6.5);
  const tall = size * 3.6;
  const lost = Object.values(now.parts).reduce((sum, part) => sum + part, 0);
  let level = now.surface - lost;
  const rows = Object.keys(colours).map((key, index) => {
    const [from, to] = [view.y(level), view.y((level += now.parts[key]))];
    const top = head + index * pitch + (key === "burn" ? apart : 0);
    const emits = key in now.labels.emitted;
    const middle = view.width + view.ribbonWidth / 2;
    const value = now.labels.parts[key];
    const valueWidth = type.width(value, size, 700);
    const verdict = emits ? now.labels.emitted[key] : words.noCo2;
    const badge = emits && now.parts[key] > 0;
    return group({ class: `part ${key}` },
      to - from > 0.05 && [
        box(view.barX, from, view.width - view.barX, to - from, colours[key], { class: "bar" }),
        shape(d`M${view.width} ${from}C${middle} ${from} ${middle} ${top} ${left} ${top}v${tall}C${middle} ${top + tall} ${middle} ${to} ${view.width} ${to}Z`, colours[key], { opacity: 0.38 }),
      ],
      box(left, top, 5, tall, colours[key]),
      write(words.names[key], top + size * 0.9, { weight: 700, room: room - valueWidth - 5 }),
      type.text(value, x + room, top + size * 0.9, { size, weight: 700, fill: theme.ink, anchor: "end" }),
      write(words.how[key], top + size * 2, { size: size - 1, fill: theme.muted }),
      badge && box(x, top + size * 2.35, Math.min(type.width(verdict, size - 1, 700) + 10, room), size * 1.25, theme.badges[key], { rx: 4 }),
      type.text(verdict, x + (badge ? 5 : 0), top + size * 3.28, { size: size - 1, weight: badge ? 700 : 600, fill: badge ? "#FFFFFF" : theme.muted, room: room - 10 }),
    );
  });
  const rule = (y, more) => stroke(d`M${left} ${y}H${x + room}`, theme.muted, 1, { opacity: 0.6, ...more });
  return [
    figure(now.labels.change, now.labels.lowered, -3, "lowered"),
    now.labels.newPeat && write(now.labels.newPeat, size * 4.1, { size: size - 1, fill: theme.muted }),
    rows,
    rule(head + 3 * pitch + (apart - pitch + tall) / 2, { "stroke-dasharray": "2 4" }),
    rule(foot - size * 0.3),
    figure(words.total, now.labels.total, foot, "total"),
  ];
}
