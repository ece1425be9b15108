// Looks up the snapshot for the sliders' stops, and shows it. Nothing is computed here.

import { fitted, unzipped, withSaving } from "../charts/figures.js";
import { moveOnlyOnPurpose } from "../charts/touch.js";

const find = (selector) => document.querySelector(selector);
const findAll = (selector) => [...document.querySelectorAll(selector)];
const sliders = find("form").elements;
const { template, config } = JSON.parse(find("#look").textContent);
const chart = find("#chart");

async function unpacked(element) {
  const text = atob(element.textContent);
  const bytes = new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
  return JSON.parse(await unzipped(bytes));
}

// A depth's snapshots are unpacked when they are first wanted.
const depths = findAll("script.depth");
const snapshotsAt = (depth) => (depths[depth].unpacked ??= unpacked(depths[depth]));

async function show() {
  const depth = sliders.drainage_depth_cm.value;
  const { byArea, perHectare } = await snapshotsAt(depth);
  if (depth !== sliders.drainage_depth_cm.value) return;
  const rotation = sliders.rotation_years.value;
  const [site, hectare] = [byArea[sliders.area_ha.value][rotation], perHectare[rotation]];
  for (const slider of sliders) {
    slider.previousElementSibling.textContent = slider.ariaValueText = JSON.parse(slider.dataset.texts)[slider.value];
  }
  findAll(".headline > div").forEach((reading, place) => {
    [reading.firstChild.textContent, reading.lastChild.textContent] = site.readings[place];
  });
  find(".words .lead").textContent = site.sentences.summary;
  const notices = find(".words ul");
  notices.replaceChildren(...hectare.notices.map((textContent) => Object.assign(document.createElement("li"), { textContent })));
  notices.hidden = !hectare.notices.length;

  const view = find('.views [aria-pressed="true"]');
  const { figures, sentences } = view.value in site.figures ? site : hectare;
  const { data, layout } = fitted(JSON.parse(figures[view.value]), chart.clientWidth);
  Plotly.react(chart, data, { ...layout, template }, withSaving(config));
  chart.slide = { figure: figures[view.value], title: view.title, meaning: sentences[view.value] };
  chart.ariaLabel = view.title;
  find("figcaption").textContent = sentences[view.value];
}

async function start() {
  document.head.appendChild(document.createElement("script")).text = await unpacked(find("#library"));
  chart.replaceChildren();
  await show();
  for (const slider of sliders) {
    moveOnlyOnPurpose(slider);
    slider.disabled = false;
  }
  find("form").oninput = window.onresize = show;
  find("#reset").onclick = () => {
    find("form").reset();
    show();
  };
  for (const view of findAll(".views button")) {
    view.onclick = () => {
      for (const other of findAll(".views button")) other.setAttribute("aria-pressed", other === view);
      show();
    };
  }
}

find("#cannot-run").hidden = true;
start().catch(() => (find("#cannot-run").hidden = false));
