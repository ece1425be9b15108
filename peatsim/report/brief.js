import { fitted } from "../charts/figures.js";
import { fitFirstPage, PAPER_WIDTH_PX } from "./paper.js";

const PLOT_HEIGHT_PX = 230;

function drawCharts(widthPx) {
  for (const chart of document.querySelectorAll(".chart")) {
    if (chart.layout?.width === widthPx) continue;
    const figure = JSON.parse(chart.nextElementSibling.textContent);
    const { data, layout } = fitted(figure, widthPx);
    Plotly.newPlot(chart, data, { ...layout, height: 3 * PLOT_HEIGHT_PX }, figure.config);
    // A waterfall on its side, and a chart of labelled rows, need room for each label.
    const hasRows = data !== figure.data || layout.meta?.narrow || chart.dataset.key.startsWith("room-");
    const plotPx = hasRows ? layout.height : PLOT_HEIGHT_PX;
    // A long legend adds to the height, so that it cannot squeeze the plot.
    const legendPx = chart.querySelector(".legend .bg")?.getBoundingClientRect().height ?? 0;
    Plotly.relayout(chart, { height: plotPx + Math.ceil(legendPx) });
  }
}

function drawForScreen() {
  const roomPx = matchMedia("print").matches ? Infinity : document.querySelector("main").clientWidth;
  drawCharts(Math.min(roomPx, PAPER_WIDTH_PX));
}

drawForScreen();
addEventListener("resize", drawForScreen);
addEventListener("beforeprint", () => {
  drawCharts(PAPER_WIDTH_PX);
  fitFirstPage();
});
addEventListener("afterprint", drawForScreen);
