// Scrub, play, point, zoom and save. Nothing here talks to the server.

import { icon, saveAs } from "../controls.js";
import { moveOnlyOnPurpose } from "../touch.js";
import { clamp, escapeXml } from "../cross_section/svg.js";
import { MAP_THEMES, written } from "./furniture.js";
import { cellAt, FIRST_STRATUM, openGround, OUTSIDE, wholeView } from "./ground.js";
import { openMap, poster, sheet } from "./sheet.js";
import "../cross_section/player.css";
import "./viewer.css";

const VIEWER = `
  <div class="controls">
    <button class="play"></button>
    <input type="range" min="0" step="1">
    <span class="gap"></span>
    <button class="zoomOut">${icon("zoomOut")}</button>
    <button class="zoomIn">${icon("zoomIn")}</button>
    <button class="save">${icon("save")}PNG</button>
    <button class="fullScreen">${icon("fullScreen")}</button>
  </div>
  <div class="land"><canvas role="img" tabindex="0"></canvas><i hidden></i><i hidden></i><div role="tooltip" hidden></div></div>`;
const LEAST_HEIGHT_PX = 380;
const PLAYING_MS = 10_000;
const DRAG_PX = 5;
const ARROW_KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// The year and the view outlast the component, so that both hold across tabs and languages.
const remembered = (window.peatsimMapViews ??= new Map());

export class Viewer {
  constructor(parent) {
    this.root = parent.appendChild(Object.assign(document.createElement("div"), { className: "player map", innerHTML: VIEWER }));
    this.canvas = this.find("canvas");
    this.slider = this.find("input");
    moveOnlyOnPurpose(this.slider);
    this.slider.oninput = () => this.stopAt(this.slider.valueAsNumber);
    this.find(".play").onclick = () => this.toggle();
    this.find(".zoomIn").onclick = () => this.look({ zoom: this.view.zoom * 2 });
    this.find(".zoomOut").onclick = () => this.look({ zoom: this.view.zoom / 2 });
    this.find(".save").onclick = () => this.save();
    this.find(".fullScreen").hidden = !document.fullscreenEnabled;
    this.find(".fullScreen").onclick = () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen());
    this.followPointer();
    this.relayOut = () => {
      cancelAnimationFrame(this.request);
      this.request = requestAnimationFrame(() => this.layOut());
    };
    this.observer = new ResizeObserver(this.relayOut);
    this.observer.observe(this.find(".controls"));
    // The style sheet gives the colour a transition, so that a change of theme is heard.
    this.root.ontransitionend = this.relayOut;
    this.listening = new AbortController();
    const listen = (target, name, act) => target.addEventListener(name, act, { signal: this.listening.signal });
    listen(window, "resize", this.relayOut);
    listen(document.fonts, "loadingdone", this.relayOut);
    listen(window, "peatsim:ground", () => this.wanted && this.show(this.wanted));
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  // The grid comes by itself, and may come first or second.
  async show(wanted) {
    this.wanted = wanted;
    const sent = window.peatsimGround;
    if (sent?.id !== wanted.groundId) return;
    const [map, ground] = await Promise.all([openMap(wanted), (sent.opened ??= openGround(sent))]);
    if (this.wanted !== wanted || this.listening.signal.aborted) return;
    Object.assign(this, { map, ground });
    if (!remembered.has(ground.place)) remembered.set(ground.place, { view: wholeView(ground), year: Infinity });
    this.state = remembered.get(ground.place);
    const reached = map.steps.findIndex(({ year }) => year >= this.state.year);
    this.step = reached < 0 ? map.steps.length - 1 : reached;
    this.slider.max = map.steps.length - 1;
    this.slider.ariaLabel = map.words.year;
    this.root.classList.toggle("timeless", map.steps.length === 1);
    this.root.classList.toggle("single", map.panels.length === 1);
    for (const name of ["zoomIn", "zoomOut", "save", "fullScreen"]) {
      Object.assign(this.find(`.${name}`), { title: map.words[name], ariaLabel: map.words[name] });
    }
    this.setPlaying(this.playing && map.steps.length > 1);
    this.layOut();
  }

  get view() {
    return this.state.view;
  }

  layOut() {
    const width = this.find(".controls").clientWidth;
    if (!width || !this.map) return;
    const style = getComputedStyle(this.root);
    const theme = MAP_THEMES[Number(style.color.match(/[\d.]+/)[0]) > 128 ? "dark" : "light"];
    const height = this.root.matches(":fullscreen")
      ? innerHeight - 80
      : Math.max(innerHeight - this.map.aroundPx, LEAST_HEIGHT_PX) - this.find(".land").offsetTop;
    // Two pixels to a point even on a plain screen, which smooths the edges of strata.
    this.density = width > 1300 ? Math.min(devicePixelRatio, 2) : 2;
    const look = { width, height, density: this.density, theme, font: style.fontFamily };
    this.sheet = sheet(this.canvas.getContext("2d"), this.map, this.ground, this.view, look);
    this.state.view = this.sheet.onto.view;
    Object.assign(this.canvas, { width: width * this.density, height: this.sheet.height * this.density });
    this.find(".zoomOut").disabled = this.view.zoom === 1;
    this.find(".zoomIn").disabled = !this.sheet.onto.canZoomIn;
    this.canvas.classList.toggle("zoomed", this.view.zoom > 1);
    this.draw();
  }

  draw() {
    const { map, step, canvas } = this;
    const context = canvas.getContext("2d");
    context.setTransform(this.density, 0, 0, this.density, 0, 0);
    context.clearRect(0, 0, canvas.width, canvas.height);
    this.sheet.draw(step);
    this.slider.value = step;
    this.slider.ariaValueText = map.steps[step].label;
    const told = map.panels.map(({ title, readings }) => `${title}: ${readings[step]}`);
    canvas.ariaLabel = [map.title, map.steps[step].label, ...told, map.meaning].filter(Boolean).join(". ");
    this.tell(this.pointed);
  }

  look(change) {
    this.state.view = { ...this.view, ...change };
    this.pointed = undefined;
    this.relayOut();
  }

  pan(right, down) {
    const { perColumn, perRow } = this.sheet.onto;
    this.look({ column: this.view.column - right / perColumn, row: this.view.row - down / perRow });
  }

  followPointer() {
    const { canvas } = this;
    let held;
    canvas.onpointerdown = (event) => {
      if (!this.sheet) return;
      held = { x: event.clientX, y: event.clientY };
      canvas.setPointerCapture(event.pointerId);
      this.tell({ x: event.offsetX, y: event.offsetY });
    };
    canvas.onpointermove = (event) => {
      if (!this.sheet) return;
      if (!held || this.view.zoom === 1) return this.tell({ x: event.offsetX, y: event.offsetY });
      const [right, down] = [event.clientX - held.x, event.clientY - held.y];
      if (!held.moved && Math.hypot(right, down) < DRAG_PX) return;
      held = { x: event.clientX, y: event.clientY, moved: true };
      this.pan(right, down);
    };
    canvas.onpointerup = () => (held = undefined);
    canvas.onpointercancel = canvas.onblur = () => this.tell((held = undefined));
    // A finger leaves as soon as it is lifted, which is when its owner starts to read.
    canvas.onpointerleave = (event) => event.pointerType === "touch" || this.tell();
    canvas.ondblclick = (event) => {
      const place = this.sheet?.placeAt(event.offsetX, event.offsetY);
      if (place) this.look({ ...place, zoom: this.view.zoom * 2 });
    };
    canvas.onkeydown = (event) => {
      if (!ARROW_KEYS[event.key] || !(this.view.zoom > 1)) return;
      event.preventDefault();
      this.pan(...ARROW_KEYS[event.key].map((way) => 40 * way));
    };
  }

  // What is known of a cell: a heading, then lines.
  about(cell) {
    const { map, ground, step } = this;
    const place = ground.cells[cell] - FIRST_STRATUM;
    const zone = ground.zoneNames[ground.zones?.[cell] - 1];
    if (!map.strata[place]) return [ground.cells[cell] === OUTSIDE ? "" : map.words.leftOut, zone].filter(Boolean);
    const [name, area] = map.strata[place];
    const at = step * map.strata.length + place;
    const readings = map.panels.map(({ title, classes, values, remarks }) => {
      const amount = values && `${written(values[at] / 10 ** map.decimals, map.decimals, map.separators)} ${map.unit}`;
      const reading = amount ?? (remarks?.[place] || map.classes[classes[at]].label);
      return map.panels.length > 1 ? `${title}: ${reading}` : reading;
    });
    return [name, [name.includes(zone) ? "" : zone, area].filter(Boolean).join(" · "), ...readings];
  }

  tell(point) {
    this.pointed = point;
    const tip = this.find("[role=tooltip]");
    const place = point && this.sheet.placeAt(point.x, point.y);
    const cell = place ? cellAt(this.ground, place.row, place.column) : -1;
    const lines = cell < 0 ? [] : this.about(cell);
    const points = lines.length ? this.sheet.pointsAt(place) : [];
    this.root.querySelectorAll("i").forEach((ring, index) => {
      ring.hidden = !points[index];
      if (points[index]) ring.style.translate = `${points[index].x}px ${points[index].y}px`;
    });
    tip.hidden = !lines.length;
    if (tip.hidden) return;
    tip.replaceChildren(...lines.map((textContent) => Object.assign(document.createElement("div"), { textContent })));
    const left = clamp(point.x - tip.offsetWidth / 2, 0, this.canvas.clientWidth - tip.offsetWidth);
    const above = point.y - tip.offsetHeight - 16;
    tip.style.translate = `${left}px ${above < 0 ? point.y + 22 : above}px`;
  }

  setPlaying(playing) {
    const name = playing ? "pause" : "play";
    const last = this.map.steps.length - 1;
    this.playing = playing;
    this.find(".play").innerHTML = icon(name) + escapeXml(this.map.words[name]);
    clearInterval(this.timer);
    if (!playing) return;
    this.timer = setInterval(() => (this.step + 1 < last ? this.goTo(this.step + 1) : this.stopAt(last)), Math.min(PLAYING_MS / last, 500));
  }

  goTo(step) {
    this.step = step;
    // The last year stays the last when the period grows.
    this.state.year = step === this.map.steps.length - 1 ? Infinity : this.map.steps[step].year;
    this.draw();
  }

  stopAt(step) {
    this.setPlaying(false);
    this.goTo(step);
  }

  toggle() {
    if (!this.playing && this.step === this.map.steps.length - 1) this.goTo(0);
    this.setPlaying(!this.playing);
  }

  save() {
    const { map, step } = this;
    const name = [map.fileName, map.steps[step].year].filter((part) => part !== null).join("-");
    poster(map, this.ground, this.view, step, getComputedStyle(this.root).fontFamily).toBlob((blob) => saveAs(blob, `${name}.png`));
  }

  remove() {
    cancelAnimationFrame(this.request);
    clearInterval(this.timer);
    this.observer.disconnect();
    this.listening.abort();
    this.root.remove();
  }
}
