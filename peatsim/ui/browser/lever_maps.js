// A group's own map, or every group's side by side, with one legend.

import { MAP_THEMES } from "../../charts/maps/furniture.js";
import { openGround, unpacked } from "../../charts/maps/ground.js";
import { drawLeverMap, frameOf, legendOf } from "../../charts/maps/lever_map.js";
import { add, showPicture } from "./stage.js";
import "./lever_maps.css";

const DENSITY = 2;
// As in the style sheet: the gap between cards, and the height of a card's words.
const [GAP_PX, WORDS_PX] = [8, 58];
const [LEAST_CARD_PX, LEAST_MAP_PX] = [170, 100];
// On narrower land, the zones' names would hide it.
const NAMED_FROM_PX = 200;

// The count of columns that makes the maps largest. Those that do not fit are scrolled to.
function arranged(count, width, height, aspect) {
  let best;
  for (let columns = 1; columns <= Math.min(count, Math.max(width / (LEAST_CARD_PX + GAP_PX), 1)); columns++) {
    const card = Math.floor((width + GAP_PX) / columns - GAP_PX);
    const fitting = Math.min(height / Math.ceil(count / columns) - WORDS_PX - GAP_PX, card / aspect);
    if (!best || fitting >= best.fitting) best = { columns, width: card, fitting, height: Math.floor(Math.max(fitting, LEAST_MAP_PX)) };
  }
  return best;
}

class LeverMaps {
  constructor(parent) {
    this.root = add(parent, "div", { className: "lever-maps" });
    this.cards = add(this.root, "div", { className: "cards" });
    this.legend = add(this.root, "ul");
    this.observer = new ResizeObserver(() => this.cards.clientWidth !== this.width && requestAnimationFrame(() => this.draw()));
    this.observer.observe(this.root);
    // The style sheet gives the colour a transition, so that a change of theme is heard.
    this.root.ontransitionend = () => this.draw();
    this.listening = new AbortController();
    addEventListener("peatsim:ground", () => this.wanted && this.show(this.wanted), { signal: this.listening.signal });
  }

  // The grid comes by itself, and may come first or second.
  async show(wanted) {
    this.wanted = wanted;
    const sent = window.peatsimGround;
    if (sent?.id !== wanted.groundId) return;
    const opening = [(sent.opened ??= openGround(sent)), unpacked(wanted.parcels), ...wanted.maps.map(({ shading }) => unpacked(shading))];
    const [ground, parcels, ...shares] = await Promise.all(opening);
    if (this.wanted !== wanted || this.listening.signal.aborted) return;
    this.shown = { ...wanted, ground, shares, opened: parcels };
    this.draw();
  }

  draw() {
    this.root.classList.toggle("own", Boolean(this.shown?.isOwn));
    this.width = this.cards.clientWidth;
    if (!this.shown || !this.width) return;
    const { ground, opened, parcels, maps, shares, shades, zone, isOwn, aroundPx, phoneHeightPx } = this.shown;
    const room = Math.max(innerHeight - aroundPx, 300);
    const own = { columns: 1, width: this.width, height: Math.floor(Math.min(innerWidth < 800 ? phoneHeightPx : room, this.width / ground.aspect)) };
    const { columns, width, height } = isOwn ? own : arranged(maps.length, this.width, room, ground.aspect);
    const basis = JSON.stringify([ground.id, parcels, width, height]);
    if (basis !== this.basis) Object.assign(this, { basis, frame: frameOf(ground, opened, width, height, DENSITY) });
    const style = getComputedStyle(this.root);
    const theme = MAP_THEMES[Number(style.color.match(/[\d.]+/)[0]) > 128 ? "dark" : "light"];
    this.cards.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
    this.cards.replaceChildren();
    maps.forEach(({ title, figures, faults }, place) => {
      const card = add(this.cards, "figure");
      if (!isOwn) add(card, "b", { textContent: title, title });
      const canvas = add(card, "canvas", { width: this.frame.across, height: this.frame.down, role: "img", ariaLabel: title });
      drawLeverMap(canvas.getContext("2d"), this.frame, shares[place], { shades, theme, zone, font: style.fontFamily, withNames: Math.min(width, height * ground.aspect) > NAMED_FROM_PX });
      if (isOwn) return;
      add(card, "span", { textContent: figures });
      add(card, "small", { textContent: faults });
    });
    this.legend.replaceChildren();
    for (const { label, colour } of legendOf(ground, this.shown, theme)) add(this.legend, "li", { textContent: label }).style.setProperty("--colour", colour);
  }

  remove() {
    this.observer.disconnect();
    this.listening.abort();
    this.root.remove();
  }
}

export default (component) => showPicture(component, LeverMaps);
