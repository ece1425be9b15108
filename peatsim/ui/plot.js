// Draws a Plotly figure in the theme's colours, and updates it in place.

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

function draw(plot) {
  const { figure, config, inkColour } = plot.wanted;
  if (!plot.clientWidth || !window.Plotly) return;
  const style = getComputedStyle(plot);
  const look = `${plot.clientWidth} ${style.color} ${figure}`;
  if (look === plot.drawn) return;
  plot.drawn = look;
  const inked = (key, value) => (value === inkColour && key.endsWith("color") ? style.color : value);
  const { data, layout } = JSON.parse(figure, inked);
  Plotly.react(plot, data, { ...layout, width: plot.clientWidth, template: themeTemplate(style) }, config);
}

function newPlot(parent) {
  const frame = parent.appendChild(document.createElement("div"));
  Object.assign(frame, { role: "figure", className: "peatsim-plot" });
  frame.dataset.testid = "stPlotlyChart";
  const plot = frame.appendChild(document.createElement("div"));
  // A change of theme shows itself only as a change of colour.
  plot.style.cssText = "color: var(--st-text-color); transition: color 1ms; contain: inline-size";
  plot.addEventListener("transitionend", () => draw(plot));
  plot.resizing = new ResizeObserver(() => requestAnimationFrame(() => draw(plot)));
  return plot;
}

export default function ({ data, parentElement }) {
  const plot = parentElement.querySelector(".peatsim-plot > div") ?? newPlot(parentElement);
  plot.wanted = data;
  plot.parentElement.ariaLabel = data.title;
  plot.resizing.observe(plot);
  loadPlotly(data.library).then(() => draw(plot));
  return () => plot.resizing.disconnect();
}
