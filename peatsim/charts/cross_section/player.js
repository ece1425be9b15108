// Play, pause, scrub and save. Nothing here talks to the server.

import { icon, saveAs } from "../controls.js";
import { moveOnlyOnPurpose } from "../touch.js";
import { sceneDefinitions } from "./ground.js";
import { picture, poster, THEMES } from "./picture.js";
import { clamp, escapeXml, tag } from "./svg.js";
import "./player.css";

const CONTROLS = `
  <div class="controls">
    <button class="play"></button>
    <output></output>
    <input type="range" min="0" step="1">
    <button class="save">${icon("save")}PNG</button>
    <button class="vector">${icon("save")}SVG</button>
    <button class="fullScreen">${icon("fullScreen")}</button>
  </div>
  <svg class="picture" role="img"><defs></defs><g></g><g></g></svg>`;
// Of the window's height, kept for the levers above the picture and the sentences under it.
const AROUND_PX = 278;
const POSTER_PIXELS_PER_UNIT = 3;

// Most happens in the first years, so they play slowly. The rest take about ten seconds.
const yearsPerSecond = (time, years) => Math.min(0.8 + 0.3 * time, Math.max(years / 10, 2));

async function asPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * POSTER_PIXELS_PER_UNIT;
  canvas.height = image.height * POSTER_PIXELS_PER_UNIT;
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

export class Player {
  constructor(parent) {
    this.root = parent.appendChild(Object.assign(document.createElement("div"), { className: "player", innerHTML: CONTROLS }));
    this.slider = this.find("input");
    moveOnlyOnPurpose(this.slider);
    this.slider.oninput = () => this.stopAt(this.slider.valueAsNumber);
    this.slider.onkeydown = (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.toggle();
    };
    this.find(".play").onclick = () => this.toggle();
    this.find(".save").onclick = () => this.save("png", asPng);
    this.find(".vector").onclick = () => this.save("svg", (svg) => new Blob([svg], { type: "image/svg+xml" }));
    this.find(".fullScreen").hidden = !document.fullscreenEnabled;
    this.find(".fullScreen").onclick = () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen());
    // A frame later, so that a new height does not upset the observer that saw the new width.
    this.relayOut = () => requestAnimationFrame(() => this.layOut());
    this.observer = new ResizeObserver(this.relayOut);
    this.observer.observe(this.find(".controls"));
    // The style sheet gives the colour a transition, so that a change of theme is heard.
    this.root.ontransitionend = this.relayOut;
    window.addEventListener("resize", this.relayOut);
    document.fonts.addEventListener("loadingdone", this.relayOut);
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  // New data keeps the year on show, so that a lever's effect on that year can be seen.
  show(animation) {
    const atEnd = !this.animation || this.time >= this.animation.years;
    this.time = atEnd ? animation.years : Math.min(this.time, animation.years);
    this.animation = animation;
    this.slider.max = animation.years;
    this.slider.ariaLabel = animation.words.year;
    for (const name of ["save", "vector", "fullScreen"]) {
      Object.assign(this.find(`.${name}`), { title: animation.words[name], ariaLabel: animation.words[name] });
    }
    this.setPlaying(this.playing);
    this.layOut();
  }

  layOut() {
    const svg = this.find(".picture");
    const width = this.find(".controls").clientWidth;
    if (!width) return;
    const style = getComputedStyle(this.root);
    const isDark = Number(style.color.match(/[\d.]+/)[0]) > 128;
    const height = this.root.matches(":fullscreen")
      ? innerHeight - 90
      : clamp(innerHeight - AROUND_PX, 410, Math.max(width * 0.5, 410));
    const theme = THEMES[isDark ? "dark" : "light"];
    // The plants and patterns cost more than all the rest, and no animation changes them.
    if (theme !== this.theme) svg.firstChild.innerHTML = tag("g", {}, sceneDefinitions(theme));
    this.theme = theme;
    this.picture = picture(this.animation, width, height, theme, style.fontFamily);
    svg.setAttribute("viewBox", `0 0 ${width} ${this.picture.height}`);
    svg.children[1].innerHTML = this.picture.still;
    this.draw();
  }

  draw() {
    const year = Math.ceil(this.time);
    const told = this.animation.panels.map(({ title, frames }) => {
      const labels = frames[year].labels;
      return `${title}. ${labels.change}: ${labels.lowered}. ${this.animation.words.total}: ${labels.total}.`;
    });
    const name = this.animation.panels[0].frames[year].labels.year;
    this.slider.value = year;
    this.slider.ariaValueText = this.find("output").textContent = name;
    this.find(".picture").ariaLabel = `${this.animation.words.picture}. ${name}. ${told.join(" ")}`;
    if (this.picture) this.find(".picture").lastChild.innerHTML = this.picture.draw(this.time);
  }

  setPlaying(playing) {
    const name = playing ? "pause" : "play";
    this.playing = playing;
    this.find(".play").innerHTML = icon(name) + escapeXml(this.animation.words[name]);
    if (!playing) cancelAnimationFrame(this.request);
  }

  stopAt(year) {
    this.setPlaying(false);
    this.time = year;
    this.draw();
  }

  toggle() {
    if (this.playing) return this.stopAt(Math.ceil(this.time));
    const fromStart = this.time >= this.animation.years;
    if (fromStart) this.stopAt(0);
    this.setPlaying(true);
    // A moment on the untouched land, before anything happens to it.
    let last = performance.now() + (fromStart ? 700 : 0);
    const step = (now) => {
      if (now > last) {
        this.time += (Math.min(now - last, 250) / 1000) * yearsPerSecond(this.time, this.animation.years);
        last = now;
        if (this.time >= this.animation.years) return this.stopAt(this.animation.years);
        this.draw();
      }
      this.request = requestAnimationFrame(step);
    };
    this.request = requestAnimationFrame(step);
  }

  async save(extension, convert) {
    const year = Math.ceil(this.time);
    saveAs(await convert(poster(this.animation, year)), `cross-section-${year}.${extension}`);
  }

  remove() {
    cancelAnimationFrame(this.request);
    this.observer.disconnect();
    window.removeEventListener("resize", this.relayOut);
    document.fonts.removeEventListener("loadingdone", this.relayOut);
    this.root.remove();
  }
}
