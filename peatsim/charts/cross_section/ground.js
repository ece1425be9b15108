// One panel's scene, from the sky down to the mineral soil.
// `now` is a frame with its levels eased from the year before; `view.y` turns a level into pixels.

import { boat, person, plantDefinitions, row } from "./plants.js";
import { between, box, clamp, d, group, mixed, oval, placed, scatter, shape, stroke, tag, times } from "./svg.js";

const PEAT_SHADES = ["#A8764A", "#2B180D"];
const WATER = "#3E9BDC";
export const BASE = "#8BE3F2";
// An average year of wildfire leaves scars only. Flames mark a real burn.
const FLAMES_FROM_CM = 2;
const DEEPEST_WADING_CM = 45;
const CO2_PER_PLUME_T_HA = 16;

export function sceneDefinitions(theme) {
  const gradient = (id, colours, direction) =>
    tag("linearGradient", { id, ...direction }, colours.map((colour, offset) => tag("stop", { offset, "stop-color": colour })));
  const pattern = (id, width, height, ...children) =>
    tag("pattern", { id, width, height, patternUnits: "userSpaceOnUse" }, children);
  const fibres = times(26, (index) => {
    const [x, y, bend] = [4 + 100 * scatter(index), 4 + 72 * scatter(index + 50), 5 * scatter(index + 99) - 2.5];
    return stroke(d`M${x} ${y}q4 ${bend} ${7 + bend} ${-bend / 2}`, index % 2 ? "#F0CE9A" : "#170B04", 1, { opacity: 0.2 });
  });
  const grains = times(22, (index) => oval(3 + 60 * scatter(index), 3 + 34 * scatter(index + 30), 1.5, 1, "#000000", { opacity: 0.13 }));
  return [
    gradient("sky", theme.sky, { x2: 0, y2: 1 }),
    gradient("shades", PEAT_SHADES, {}),
    pattern("fibres", 116, 80, fibres),
    pattern("grains", 66, 40, grains),
    pattern("wet", 44, 26, stroke("M3 7q3-3 6 0t6 0M25 20q3-3 6 0t6 0", "#9AD6FF", 1.2, { opacity: 0.55 })),
    plantDefinitions(),
  ];
}

function peatLayers(animation, panel, now, view) {
  const { low, high } = animation.density;
  const stretch = (panel.bottom - now.surface) / (now.layers.at(-1)?.[0] || 1);
  const bottom = view.y(panel.bottom);
  // Each layer is painted down to the base and covered by the next, so that no seam shows.
  return now.layers.map(([, density], index) => {
    const top = view.y(now.surface + stretch * (index ? now.layers[index - 1][0] : 0));
    const shade = clamp(Math.log(density / low) / Math.log(high / low), 0, 1);
    return box(0, top, view.width, bottom - top, mixed(...PEAT_SHADES, shade), { class: "layer" });
  });
}

function canal(now, view, theme) {
  if (!now.canalDepth) return "";
  const [surface, water] = [view.y(now.surface), view.y(now.water)];
  const floor = Math.min(view.y(now.surface + now.canalDepth + 35), view.height - 4);
  const [left, right] = view.canal;
  const slope = (right - left) * 0.24;
  const inset = (level) => slope * clamp((level - surface) / (floor - surface), 0, 1);
  const from = (level) =>
    d`M${left + inset(level)} ${level}H${right - inset(level)}L${right - slope} ${floor}H${left + slope}Z`;
  const posts = times(5, (index) => {
    const x = between(left + slope, right - slope, (index + 0.5) / 5);
    return box(x - (right - left) * 0.047, surface - 9 - 3 * (index % 2), (right - left) * 0.094, floor - surface + 14, "#D9B273", { rx: 2, stroke: "#6B4A22", "stroke-width": 0.8 });
  });
  return group(
    { class: "canal" },
    shape(from(surface - 0.5), theme.sky[1]),
    water < floor && shape(from(Math.max(water, surface)), WATER),
    now.blocked && group({ class: "block" }, posts, box(left - 3, surface - 4, right - left + 6, 4.5, "#9A7038", { rx: 2 })),
  );
}

// Its level is the drainage base. Once the canal's water is down to that, it has nowhere to go.
function river(now, view, theme) {
  if (now.base === null) return "";
  const [surface, level] = [view.y(now.surface), view.y(now.base)];
  const bed = Math.max(level, surface) + 2.6 * view.fontSize;
  const bank = (y) => view.riverWidth * (1 - 0.35 * clamp((y - surface) / (bed - surface), 0, 1));
  const from = (y) => d`M0 ${y}H${bank(y)}L${bank(bed)} ${bed}H0Z`;
  // The canal's outlet, and the fall from it to the river.
  const outlet = view.y(now.water) + 2;
  const outflow = d`M${view.canal[0] + 12} ${outlet}H${bank(outlet) - 3}q-5 0-5 ${Math.min(level - outlet, 6)}V${level}`;
  return group(
    { class: "river" },
    shape(from(surface - 0.5), theme.sky[1]),
    shape(from(Math.max(level, surface)), "#1F6FB2"),
    now.canalDepth > 0 && !now.blocked && level > outlet + 1 && stroke(outflow, WATER, 4, { class: "outflow" }),
  );
}

function vegetation(now, view, theme) {
  const height = view.plantHeight;
  const stand = (frame, growth, opacity) =>
    opacity > 0 &&
    group(
      { opacity, class: `plants ${frame.plant}` },
      row(frame, growth, now.canalDepth ? view.canal[1] : view.riverWidth, view.width, height * 0.72, theme.sky[1]),
      row(frame, growth, view.plantsFrom, view.barX - 4, height),
    );
  const { before, share } = now;
  const sameStand = before.plant === now.plant && before.growth <= now.growth;
  return placed(0, view.y(now.surface), 1,
    sameStand
      ? stand(now, between(before.growth, now.growth, share), 1)
      : [stand(before, before.growth, 1 - 1.6 * share), stand(now, now.growth * share, share)],
  );
}

function burns(now, view) {
  if (now.parts.burn < 0.05) return "";
  const surface = view.y(now.surface);
  const spots = 9;
  const x = (index) => between(view.plantsFrom - 10, view.barX - 14, (((index * 4) % spots) + scatter(index) * 0.6) / (spots - 0.4));
  const scars = times(Math.ceil(spots * Math.min(now.parts.burn / 25, 1)), (index) => [
    shape(d`M${x(index) - 13} ${surface - 1}h26q-5 6-13 6t-13-6`, "#15110F"),
    index % 3 === 0 && placed(x(index), surface, view.plantHeight / 130, shape("M-5 0l2-5v-13l2 4l2-8l2 9v8l3 5z", "#15110F")),
  ]);
  const flames = times(now.yearBurn >= FLAMES_FROM_CM ? spots : 0, (index) => {
    const size = (view.plantHeight / 110) * (0.7 + 0.5 * scatter(index + 3) + 0.12 * Math.sin(now.time * 25 + index));
    const flame = "M0 0C-15 0-15-14-9-24C-8-19-6-18-5-17C-7-28-2-36 2-43C3-32 13-26 13-13C13-5 8 0 0 0";
    return placed(x(index), surface + 1, size,
      times(3, (puff) => oval(5 + 6 * puff, -48 - 13 * puff, 9 + 3 * puff, 7 + 2 * puff, "#6E6A68", { opacity: 0.22 })),
      shape(flame, "#E4571B"),
      placed(0, 0, 0.58, shape(flame, "#FFC93C")),
    );
  });
  return [group({ class: "scars" }, scars), flames.length && group({ class: "flames" }, flames)];
}

// Arrows out of the drained peat. The more it oxidises this year, the more of them.
function plumes(animation, now, view, type) {
  const count = Math.min(Math.ceil(now.yearCo2 / CO2_PER_PLUME_T_HA), view.mostPlumes);
  const colour = animation.colours.oxidation;
  const size = view.fontSize / 15;
  const arrow = "M0 8c-6-7 6-12 0-20s0-8 0-13M-5-20l5-6l5 6";
  return times(now.yearBurn >= FLAMES_FROM_CM ? 0 : count, (index) => {
    const x = between(view.plantsFrom, view.barX - 6, (index + 0.5) / count);
    const lift = 2 * Math.sin(now.time * 2 + index * 2);
    return placed(x, view.y(now.surface) + lift, size, group({ class: "plume" },
      stroke(arrow, "#FFFFFF", 5.5, { opacity: 0.85, "stroke-linejoin": "round" }),
      stroke(arrow, colour, 3, { "stroke-linejoin": "round" }),
      box(-16, -46, 32, 17, colour, { rx: 8.5 }),
      type.text("CO₂", 0, -33.3, { size: 12, weight: 700, fill: "#FFFFFF", anchor: "middle", room: 27 }),
    ));
  });
}

// Anchored in the mineral soil. Its stripes start at the surface of year 0.
function pole(animation, panel, now, view) {
  const [top, foot] = [view.y(-animation.stripeCm - view.raisedCm), Math.min(view.y(panel.bottom) + 20, view.height - 3)];
  const width = clamp(view.pxPerCm * 11, 4, 8);
  const x = view.poleX - width / 2;
  const striped = Math.min(panel.bottom, view.trueToCm);
  const stripes = times(Math.ceil(striped / animation.stripeCm / 2), (index) => {
    const from = 2 * index * animation.stripeCm;
    return box(x, view.y(from), width, view.y(Math.min(from + animation.stripeCm, striped)) - view.y(from), "#D8342B");
  });
  const outline = d`M${x} ${top}h${width}V${foot - 6}l${-width / 2} 6l${-width / 2} -6Z`;
  return group({ class: "pole" }, shape(outline, "#FAFAF7"), stripes, stroke(outline, "#2B2B2B", 0.8));
}

function farmer(animation, now, view) {
  const size = (animation.personCm * view.pxPerCm) / 100;
  const afloat = now.surface - now.water > DEEPEST_WADING_CM;
  const [x, y] = [view.poleX + Math.max(27 * size, 8), view.y(afloat ? now.water : now.surface)];
  return group({ class: "person" }, placed(x, y, size, person(), afloat && boat()));
}

function flood(now, view) {
  if (!now.flooded) return "";
  const surface = view.y(now.surface);
  // Within a few cm of the base, rain stands on the land.
  const level = Math.min(view.y(now.water), surface - 9);
  const waves = "q5-3 10 0t10 0".repeat(Math.ceil(view.width / 20));
  return group({ class: "flood" },
    shape(d`M0 ${level}${waves}V${surface + 2}H0Z`, WATER, { opacity: 0.62 }),
    stroke(d`M0 ${level}${waves}`, "#D9F0FF", 1.4),
  );
}

function scaleBreak(panel, view, theme) {
  if (panel.bottom <= view.trueToCm) return "";
  const zigzag = "l9-4l9 4".repeat(Math.ceil(view.width / 18));
  return stroke(d`M0 ${view.y(view.trueToCm) + 4}${zigzag}`, theme.paper, 4, { class: "break" });
}

export function scene(animation, panel, now, view, theme, type) {
  const [surface, bottom] = [view.y(now.surface), view.y(panel.bottom)];
  const water = Math.max(view.y(now.water), surface);
  const across = (level) => d`M0 ${level}H${view.width}`;
  return [
    box(0, 0, view.width, surface + 1, "url(#sky)"),
    box(0, view.y(0), view.width, surface - view.y(0), PEAT_SHADES[0], { opacity: 0.16 }),
    vegetation(now, view, theme),
    box(0, bottom, view.width, view.height - bottom, theme.mineral),
    box(0, bottom, view.width, view.height - bottom, "url(#grains)"),
    peatLayers(animation, panel, now, view),
    box(0, surface, view.width, bottom - surface, "url(#fibres)"),
    box(0, water, view.width, bottom - water, "url(#wet)"),
    now.labels.water && stroke(across(water), WATER, 3, { class: "water" }),
    canal(now, view, theme),
    river(now, view, theme),
    scaleBreak(panel, view, theme),
    burns(now, view),
    stroke(across(view.y(0)), theme.sky[1], 3.5, { opacity: 0.6 }),
    stroke(across(view.y(0)), theme.ink, 1.6, { "stroke-dasharray": "7 6", class: "start" }),
    pole(animation, panel, now, view),
    farmer(animation, now, view),
    flood(now, view),
    now.base !== null && stroke(across(view.y(now.base)), BASE, 2.5, { "stroke-dasharray": "1 6", class: "base" }),
    plumes(animation, now, view, type),
  ];
}
