// Draws a Plotly figure in the theme's colours, and updates it in place.

import { fitted, withSaving } from "../../charts/figures.js";
import { add, repaint, showPart, stage, write } from "./stage.js";
import "./plot.css";

function loadPlotly(address) {
  window.peatsimPlotly ??= new Promise((loaded, failed) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    script.onload = loaded;
    script.onerror = (error) => {
      // The next chart tries again: a workshop's Wi-Fi comes and goes.
      window.peatsimPlotly = undefined;
      failed(error);
    };
    document.head.append(script);
  });
  return window.peatsimPlotly;
}

function themeTemplate(style) {
  const [red, green, blue] = style.color.match(/[\d.]+/g);
  const ink = (opacity) => `rgba(${red}, ${green}, ${blue}, ${opacity})`;
  const paper = style.getPropertyValue("--st-background-color");
  const axis = { gridcolor: ink(0.1), zerolinecolor: ink(0.3), automargin: true, title: { standoff: 14 } };
  return {
    layout: {
      font: { family: style.fontFamily, color: ink(0.8) },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      margin: { pad: 8 },
      xaxis: { ...axis, showgrid: false, zeroline: false },
      yaxis: axis,
      legend: { valign: "top", font: { color: ink(1) } },
      hoverlabel: { bgcolor: paper, bordercolor: ink(0.2), font: { color: ink(1) }, namelength: -1 },
      modebar: { bgcolor: "transparent", color: ink(0.5), activecolor: ink(1) },
    },
  };
}

// A snapshot has no ensemble. The page's range stays, faded, while the unit is the same.
function withStaleRange(figure, page, rangeName) {
  if (figure.layout.yaxis?.title?.text !== page.layout.yaxis?.title?.text) return figure;
  const stale = page.data.filter(({ name }) => name === rangeName).map((trace) => ({ ...trace, opacity: 0.3 }));
  return { ...figure, data: [...figure.data, ...stale] };
}

// What sets the room that labels and the legend need.
function outline({ data, layout }) {
  const digits = (layout.yaxis?.range ?? []).map((end) => Math.floor(Math.log10(Math.abs(end))));
  const names = data.filter(({ showlegend }) => showlegend !== false).map(({ name }) => name);
  return JSON.stringify([layout.width, layout.yaxis?.title, digits, names]);
}

// Finding its margins makes Plotly draw a chart twice, so during a drag it keeps those it has.
function withMarginsKept(template, layout, { l, r, t, b }) {
  template.layout.xaxis.automargin = template.layout.yaxis.automargin = false;
  return { ...layout, margin: { ...layout.margin, l, r, t, b, autoexpand: false } };
}

function draw(plot, { key, figure, config, inkColour, rangeName, title, meaning }, snapshot) {
  plot.slide = { figure, title, meaning, source: stage.answer.source };
  const ahead = snapshot?.figures[key];
  if (!plot.clientWidth || !window.Plotly) return;
  const style = getComputedStyle(plot);
  const look = `${plot.clientWidth} ${style.color} ${ahead ?? ""} ${figure}`;
  if (look === plot.drawn) return;
  plot.drawn = look;
  const inked = (name, value) => (value === inkColour && name.endsWith("color") ? style.color : value);
  const page = JSON.parse(figure, inked);
  const { data, layout } = fitted(ahead ? withStaleRange(JSON.parse(ahead, inked), page, rangeName) : page, plot.clientWidth);
  // Given its settings again, Plotly would start the chart afresh.
  const settings = JSON.stringify(config);
  const [template, room, now] = [themeTemplate(style), plot._fullLayout?._size, outline({ data, layout })];
  const placed = ahead && room && now === plot.outline ? withMarginsKept(template, layout, room) : layout;
  plot.outline = now;
  Plotly.react(plot, data, { ...placed, template }, settings === plot.settings ? undefined : withSaving(config));
  plot.settings = settings;
}

function newPlot(parent) {
  const frame = add(parent, "div", { role: "figure", className: "peatsim-plot" }, "stPlotlyChart");
  const plot = add(frame, "div");
  const waiting = add(frame, "p", { role: "status" });
  // A change of theme shows itself only as a change of colour.
  plot.addEventListener("transitionend", repaint);
  new ResizeObserver(repaint).observe(plot);
  let asked;
  return {
    draw(data, snapshot) {
      frame.ariaLabel = data.title;
      if (!window.Plotly && asked !== data) {
        asked = data;
        write(waiting, data.loading);
        loadPlotly(data.library).then(repaint, () => write(waiting, data.failed));
      }
      draw(plot, data, snapshot);
      if (plot.drawn) waiting.remove();
    },
  };
}

export default (component) => showPart(component, newPlot);
