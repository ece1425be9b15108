// The browser's own range input. It belongs to the user until the server has taken their last move.

import { moveOnlyOnPurpose } from "../../charts/touch.js";
import { addHelp } from "./help.js";
import { add, repaint, stage, write } from "./stage.js";
import "./slider.css";

// Where the answer has scrolled out of view, as on a phone, it comes to the edge of the screen.
function pinAnswer(input) {
  const readings = document.querySelector(".peatsim-readings");
  if (!readings || readings.dataset.pinned) return;
  const { top, bottom, height } = readings.getBoundingClientRect();
  if (!height || (top >= 0 && bottom <= innerHeight)) return;
  readings.parentElement.style.height = `${height}px`;
  readings.dataset.pinned = input.getBoundingClientRect().top > 2 * height + 60 ? "top" : "bottom";
  const listening = new AbortController();
  const unpin = (event) => {
    if (event.target === input && event.type === "pointerdown") return;
    delete readings.dataset.pinned;
    readings.parentElement.style.height = "";
    listening.abort();
  };
  for (const type of ["pointerdown", "focusin", "wheel"]) {
    addEventListener(type, (event) => (type === "focusin" && event.target === input) || unpin(event), { capture: true, passive: true, signal: listening.signal });
  }
}

class Slider {
  constructor(parent) {
    this.root = add(parent, "div", { className: "peatsim-slider" }, "stSlider");
    const heading = add(this.root, "div");
    this.label = add(heading, "span");
    this.showHelp = addHelp(heading);
    this.text = add(this.root, "div", { className: "value", ariaHidden: true });
    this.input = add(this.root, "input", { type: "range" });
    moveOnlyOnPurpose(this.input);
    this.input.oninput = () => this.move();
    // A held key, like a drag, is sent when it ends. A screen reader's step has no key.
    this.input.onchange = () => this.inHand || this.send();
    this.input.onpointerdown = () => (this.inHand = true);
    this.input.onkeydown = ({ key }) => (this.inHand ||= /^(Arrow|Page|Home|End)/.test(key));
    for (const type of ["keyup", "pointerup", "pointercancel", "touchend", "blur"]) {
      this.input.addEventListener(type, () => this.letGo());
    }
  }

  move() {
    this.unsent = document.body.dataset.inHand = true;
    stage.held[this.data.name] = this.stops[this.input.value][0];
    this.draw();
    pinAnswer(this.input);
    repaint();
  }

  letGo() {
    this.inHand = false;
    this.send();
    this.follow();
  }

  send() {
    if (!this.unsent) return;
    this.unsent = false;
    delete document.body.dataset.inHand;
    repaint();
    this.awaited = String(Math.random());
    this.tell("move", { id: this.awaited, stop: this.stops[this.input.value][0] });
  }

  receive(data, tell) {
    Object.assign(this, { data, tell });
    write(this.label, (this.input.ariaLabel = data.label));
    this.showHelp(data.help);
    if (data.taken === this.awaited) this.awaited = undefined;
    this.follow();
  }

  // Until then, the server's value is an echo of an earlier move.
  follow() {
    if (this.inHand || this.unsent || this.awaited) return;
    this.stops = this.data.stops;
    this.input.max = this.stops.length - 1;
    this.input.value = this.data.position;
    this.draw();
    this.forget();
  }

  forget() {
    delete stage.held[this.data.name];
    repaint();
  }

  draw() {
    write(this.text, (this.input.ariaValueText = this.stops[this.input.value][1]));
    this.root.style.setProperty("--share", this.input.value / (this.input.max > 0 ? this.input.max : 1));
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const slider = (parentElement.peatsimSlider ??= new Slider(parentElement));
  slider.receive(data, setStateValue);
  return () => slider.forget();
}
