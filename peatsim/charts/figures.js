// For every page and file that draws our figures.

const swapped = (part) => Object.fromEntries(Object.entries(part).map(([key, value]) => [key.replace(/^[xy](?=[01]?$)/, (axis) => (axis === "x" ? "y" : "x")), value]));

const inTwoLines = (label) => label.replaceAll("<br>", (found, at) => (at === label.indexOf(found) ? found : " "));

// A waterfall on its side: each label gets a line of its own, and each figure stands after its bar.
function onItsSide({ data, layout }) {
  const turns = {
    bar: { orientation: "h" },
    text: { textposition: "middle right", textfont: { size: 14 }, texttemplate: "\u00a0%{text}" },
    "lines+markers": { marker: { symbol: "line-ns-open", size: 18, line: { width: 3 } } },
  };
  return {
    data: data.map((trace) => ({ ...swapped(trace), ...turns[trace.mode ?? trace.type] })),
    layout: {
      ...layout,
      margin: { ...layout.margin, r: 44 },
      shapes: layout.shapes.map(swapped),
      xaxis: { ...layout.yaxis, showgrid: true, zeroline: true, nticks: 4, tickangle: 0 },
      yaxis: { ...layout.xaxis, range: [...layout.xaxis.range].reverse(), ticktext: layout.xaxis.ticktext.map(inTwoLines), tickfont: { size: 12 } },
    },
  };
}

export function fitted(figure, widthPx) {
  const { data, layout } = widthPx < figure.layout.meta?.uprightFromPx ? onItsSide(figure) : figure;
  const narrow = widthPx < layout.meta?.narrowUnderPx ? layout.meta.narrow : {};
  return { data, layout: { ...layout, ...narrow, width: widthPx } };
}

const SLIDE = { width: 1280, height: 720, scale: 2, format: "png" };
const asText = (words) => words.replace(/[&<>%$]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const inLines = (words, letters) => (words.match(new RegExp(`\\S.{0,${letters}}(?= |$)|\\S+`, "g")) ?? []).map(asText).join("<br>");

// Dark on white, whatever the theme, under its title and meaning, and above its source.
function saveAsSlide({ figure, title, meaning, source = "" }, { fileName, source: maker }) {
  const { data, layout } = JSON.parse(figure);
  const [above, below] = [inLines(meaning, 140), inLines(`${source} ${maker}`, 190)];
  const note = { text: below, xref: "paper", yref: "paper", x: 1, y: 0, yshift: -90, xanchor: "right", yanchor: "top", align: "right", showarrow: false, font: { size: 13 } };
  const heading = { text: `<b>${asText(title)}</b>`, subtitle: { text: above, font: { size: 17 } }, font: { size: 26 }, x: 0.025, y: 0.95, yanchor: "top" };
  const margin = { l: 90, r: 50, t: 145 + 22 * above.split("<br>").length, b: 135 };
  const page = { ...layout, title: heading, margin, annotations: [...(layout.annotations ?? []), note], font: { ...layout.font, family: "Arial, Helvetica, sans-serif" } };
  return Plotly.downloadImage({ data, layout: page }, { ...SLIDE, filename: fileName });
}

// The chart's one button saves what its element holds as `slide`. Nothing leaves the browser.
export function withSaving({ picture, ...config }) {
  const button = { name: picture.label, icon: Plotly.Icons.camera, click: (chart) => saveAsSlide(chart.slide, picture) };
  return { ...config, modeBarButtons: [[button]] };
}

export function unzipped(bytes) {
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}
