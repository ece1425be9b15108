// The whole picture: panels on one scale, and the key under them.

import { scene, sceneDefinitions } from "./ground.js";
import { account, depthAxis, tags } from "./labels.js";
import { between, box, clamp, group, placed, tag, typesetter } from "./svg.js";

export const THEMES = {
  light: {
    paper: "#FFFFFF", ink: "#22262B", muted: "#565F6B",
    sky: ["#B9DEF5", "#F1F8FB"], mineral: "#C9C6BC", badges: { oxidation: "#8A3685", burn: "#B44A00" },
  },
  dark: {
    paper: "#0E1117", ink: "#FAFAFA", muted: "#B4BCC7",
    sky: ["#1B2C45", "#55718A"], mineral: "#A5A39B", badges: { oxidation: "#96428F", burn: "#B44A00" },
  },
};
const SIDE_BY_SIDE_FROM_PX = 860;
const STACKED_PANEL_PX = 410;

// Deep peat that nothing happens to is drawn shorter, below a break, so that the top stays large.
function verticalScale(animation, height, fontSize) {
  const frames = animation.panels.flatMap((panel) => panel.frames);
  const most = (level) => Math.max(...frames.map(level));
  const deepestCm = Math.max(...animation.panels.map((panel) => panel.bottom));
  const activeCm = Math.max(most((frame) => frame.surface + frame.canalDepth), 200) * 1.15 + 110;
  const broken = deepestCm > activeCm + 160;
  const trueToCm = broken ? activeCm : Infinity;
  const shownCm = broken ? activeCm : deepestCm;
  const shortenedPx = broken ? fontSize * 2.3 : 0;
  // Where the peat gets thin, its tags move down into the mineral soil.
  const thinnestCm = Math.min(...animation.panels.map((panel) => panel.bottom - panel.frames.at(-1).water));
  const mineralPx = fontSize * (thinnestCm < 0.25 * shownCm && !broken ? 5.6 : 1.9);
  const groundPx = height - shortenedPx - mineralPx;
  const raisedCm = most((frame) => -Math.min(frame.surface, frame.water, 0));
  const skyCm = animation.personCm + 25 + raisedCm;
  const pxPerCm = Math.min((groundPx - 0.33 * height) / shownCm, (groundPx - 2 * fontSize) / (shownCm + skyCm), height / 420);
  const startY = Math.min(groundPx - shownCm * pxPerCm, 0.58 * height);
  const y = (cm) =>
    startY + Math.min(cm, trueToCm) * pxPerCm + (cm > trueToCm ? (shortenedPx * (cm - trueToCm)) / (deepestCm - trueToCm) : 0);
  return { y, pxPerCm, trueToCm, deepestCm, raisedCm };
}

function viewOf(animation, panelWidth, height, fontSize) {
  const narrow = panelWidth < 480;
  const axisWidth = fontSize * 2.5;
  const accountWidth = fontSize * (narrow ? 11 : 12.6);
  const width = panelWidth - axisWidth - accountWidth;
  const scale = verticalScale(animation, height, fontSize);
  const hasRiver = animation.panels.some((panel) => panel.frames[0].base !== null);
  const riverWidth = hasRiver ? clamp(width * 0.15, 30, 100) : 0;
  const canalFrom = riverWidth + width * 0.025;
  const canal = [canalFrom, canalFrom + clamp(width * (hasRiver ? 0.11 : 0.15), 32, 100)];
  const poleX = canal[1] + fontSize * 0.9;
  const barX = width - fontSize * (narrow ? 1 : 1.5);
  const plantsFrom = Math.min(poleX + animation.personCm * scale.pxPerCm * 0.5 + 6, width * 0.62);
  return {
    ...scale, width, height, fontSize, axisWidth, accountWidth, riverWidth, canal, poleX, barX, plantsFrom,
    ribbonWidth: fontSize * (narrow ? 1 : 2),
    plantHeight: Math.min(scale.y(-scale.raisedCm) - 8, width * 0.6),
    mostPlumes: clamp(Math.floor((barX - plantsFrom) / (fontSize * 2.9)), 1, 8),
  };
}

// Words and layers are those of the year under way; levels ease towards its end.
function frameAt(panel, time) {
  const year = Math.ceil(time);
  const [before, frame] = [panel.frames[Math.max(year - 1, 0)], panel.frames[year]];
  const share = 1 - (year - time);
  const eased = (from, to) => (to === null ? null : between(from, to, share));
  const levels = ["surface", "water", "base", "canalDepth"].map((key) => [key, eased(before[key], frame[key])]);
  const parts = Object.keys(frame.parts).map((key) => [key, eased(before.parts[key], frame.parts[key])]);
  return { ...frame, ...Object.fromEntries(levels), parts: Object.fromEntries(parts), before, share, time };
}

function key(animation, width, size, theme, type) {
  const look = { size, fill: theme.muted };
  const [low, high] = animation.density.ends;
  const lead = `${animation.words.density}  ${low}`;
  const barX = type.width(lead, size) + 6;
  const end = barX + 96 + type.width(high, size);
  const beside = end + 24 + type.width(animation.words.scale, size) <= width;
  const lines = beside ? [] : type.wrap(animation.words.scale, size, width);
  const drawn = [
    type.text(lead, 0, size, look),
    box(barX, 2, 90, size, "url(#shades)", { rx: 3, stroke: theme.muted, "stroke-width": 0.5 }),
    type.text(high, barX + 96, size, look),
    beside && type.text(animation.words.scale, width, size, { ...look, anchor: "end" }),
    lines.map((line, index) => type.text(line, 0, size * (2.5 + 1.35 * index), look)),
  ];
  return { drawn, height: size * (1.5 + 1.4 * lines.length) };
}

// Lays the picture out once. `draw(time)` then gives the part that moves.
export function picture(animation, width, wantedHeight, theme, font) {
  const type = typesetter(font);
  const count = animation.panels.length;
  const stacked = width < SIDE_BY_SIDE_FROM_PX;
  const gap = stacked ? 14 : 26;
  const panelWidth = stacked ? width : (width - gap * (count - 1)) / count;
  const fontSize = clamp(Math.min(panelWidth / 41, stacked ? 14 : wantedHeight / 32), 13, 24);
  const legend = key(animation, width, fontSize - 2, theme, type);
  const panelHeight = stacked ? STACKED_PANEL_PX : wantedHeight - legend.height - 8;
  const head = fontSize * (stacked ? 3 : 1.9);
  const view = viewOf(animation, panelWidth, panelHeight - head, fontSize);
  const keyY = (stacked ? count * (panelHeight + gap) - gap : panelHeight) + 8;

  function heading(panel) {
    const title = { size: fontSize * 1.2, weight: 700, fill: theme.ink };
    const method = { size: fontSize - 2, fill: theme.muted };
    if (stacked) {
      return [
        type.text(panel.title, 0, fontSize * 1.2, { ...title, room: panelWidth }),
        type.text(panel.method, 0, fontSize * 2.4, { ...method, room: panelWidth }),
      ];
    }
    const room = panelWidth - view.axisWidth - type.width(panel.method, method.size) - 14;
    return [
      type.text(panel.title, view.axisWidth, fontSize * 1.3, { ...title, room }),
      type.text(panel.method, panelWidth - 1, fontSize * 1.3, { ...method, anchor: "end" }),
    ];
  }

  function drawPanel(panel, index, time) {
    const now = frameAt(panel, time);
    const [x, y] = stacked ? [0, index * (panelHeight + gap)] : [index * (panelWidth + gap), 0];
    const corner = { fill: theme.ink, room: view.plantsFrom + fontSize };
    return group({ class: "panel" }, placed(x, y, 1,
      heading(panel),
      placed(view.axisWidth, head, 1,
        group({ "clip-path": "url(#scene)" }, scene(animation, panel, now, view, theme, type)),
        type.text(now.labels.year, 9, fontSize * 1.55, { ...corner, size: fontSize * 1.35, weight: 700 }),
        type.text(now.cover, 9, fontSize * 2.7, { ...corner, size: fontSize - 1 }),
        tags(animation, panel, now, view, theme, type),
        depthAxis(animation, view, theme, type),
        account(animation, now, view, theme, type),
      ),
    ));
  }

  const clip = tag("clipPath", { id: "scene" }, box(0, 0, view.width, view.height, "none", { rx: 8 }));
  return {
    height: Math.ceil(keyY + legend.height),
    still: tag("defs", {}, clip) + placed(0, keyY, 1, legend.drawn),
    draw: (time) => animation.panels.map((panel, index) => drawPanel(panel, index, time)).join(""),
  };
}

// A file that stands alone: light, wide, and in a font that every computer has.
export function poster(animation, time) {
  const [width, margin, head, foot] = [1400, 28, 58, 20];
  const [font, theme] = ["Arial, Helvetica, sans-serif", THEMES.light];
  const { still, draw, height } = picture(animation, width, 640, theme, font);
  const { text } = typesetter(font);
  const size = { width: width + 2 * margin, height: head + height + foot + 2 * margin };
  const root = { xmlns: "http://www.w3.org/2000/svg", ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": font };
  return tag("svg", root,
    tag("defs", {}, sceneDefinitions(theme)),
    box(0, 0, size.width, size.height, theme.paper),
    text(animation.words.message, margin, margin + 30, { size: 32, weight: 700, fill: theme.ink, room: width }),
    placed(margin, margin + head, 1, still, draw(time)),
    text(animation.words.credit, margin, size.height - margin, { size: 13, fill: theme.muted }),
  );
}
