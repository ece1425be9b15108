// The grid of stratum numbers, and which of them lies under each pixel. Places are in cells.

import { clamp } from "../cross_section/svg.js";

export const OUTSIDE = 0;
// 1 is land that is left out.
export const FIRST_STRATUM = 2;
const MOST_PIXELS_PER_CELL = 24;
const ARRAYS = { uint8: Uint8Array, uint16: Uint16Array, uint32: Uint32Array, int32: Int32Array };

export async function unpacked(packed) {
  if (!packed) return null;
  const text = atob(packed.deflated);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const plain = new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
  return packed.type === "json" ? plain.json() : new ARRAYS[packed.type](await plain.arrayBuffer());
}

// The cell edges between unlike neighbours, joined into straight runs.
function edges(rows, columns, valueAt) {
  const path = new Path2D();
  const downFrom = new Int32Array(columns + 1).fill(-1);
  let above = new Uint32Array(columns + 2);
  let here = new Uint32Array(columns + 2);
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column < columns; column++) here[column + 1] = row < rows ? valueAt(row * columns + column) : 0;
    for (let column = 0, acrossFrom = -1; column <= columns; column++) {
      if (here[column + 1] !== above[column + 1]) {
        if (acrossFrom < 0) acrossFrom = column;
      } else if (acrossFrom >= 0) {
        path.moveTo(acrossFrom, row);
        path.lineTo(column, row);
        acrossFrom = -1;
      }
      if (here[column + 1] !== here[column]) {
        if (downFrom[column] < 0) downFrom[column] = row;
      } else if (downFrom[column] >= 0) {
        path.moveTo(column, downFrom[column]);
        path.lineTo(column, row);
        downFrom[column] = -1;
      }
    }
    [above, here] = [here, above];
  }
  return path;
}

export async function openGround(sent) {
  const [cells, zones] = await Promise.all([sent.cells, sent.zones].map(unpacked));
  const { rows, columns, cellWidthM, cellHeightM } = sent;
  const isMapped = (at) => Number(cells[at] !== OUTSIDE);
  return {
    ...sent,
    cells,
    zones,
    aspect: (columns * cellWidthM) / (rows * cellHeightM),
    outline: edges(rows, columns, isMapped),
    borders: zones && edges(rows, columns, (at) => zones[at]),
  };
}

export const wholeView = ({ rows, columns }) => ({ zoom: 1, column: columns / 2, row: rows / 2 });

// How a view falls on a frame of this size. The view is first brought back over the land.
export function projection(ground, view, width, height) {
  const { rows, columns, cellWidthM, cellHeightM } = ground;
  const margin = 0.025 * Math.min(width, height);
  const wholePerM = Math.min((width - 2 * margin) / (columns * cellWidthM), (height - 2 * margin) / (rows * cellHeightM));
  const mostZoom = Math.max(MOST_PIXELS_PER_CELL / (wholePerM * cellWidthM), 1);
  const zoom = clamp(view.zoom, 1, mostZoom);
  const perM = wholePerM * zoom;
  const [perColumn, perRow] = [perM * cellWidthM, perM * cellHeightM];
  const within = (middle, count, half) => (2 * half >= count ? count / 2 : clamp(middle, half, count - half));
  const column = within(view.column, columns, (width / 2 - margin) / perColumn);
  const row = within(view.row, rows, (height / 2 - margin) / perRow);
  const [left, top] = [width / 2 - column * perColumn, height / 2 - row * perRow];
  return {
    view: { zoom, column, row },
    canZoomIn: zoom < mostZoom,
    perM,
    perColumn,
    perRow,
    matrix: new DOMMatrix([perColumn, 0, 0, perRow, left, top]),
    x: (place) => left + place * perColumn,
    y: (place) => top + place * perRow,
    column: (x) => (x - left) / perColumn,
    row: (y) => (y - top) / perRow,
  };
}

export function cellAt({ rows, columns }, row, column) {
  return row < 0 || row >= rows || column < 0 || column >= columns ? -1 : Math.floor(row) * columns + Math.floor(column);
}

// Looked up once for a view, so that a new year costs the same however many cells there are.
export function numbersByPixel(ground, onto, width, height, density) {
  const numbers = new Uint32Array(width * height);
  const columns = Int32Array.from({ length: width }, (_, x) => cellAt(ground, 0, onto.column((x + 0.5) / density)));
  for (let y = 0; y < height; y++) {
    const first = cellAt(ground, onto.row((y + 0.5) / density), 0);
    if (first < 0) continue;
    for (let x = 0; x < width; x++) if (columns[x] >= 0) numbers[y * width + x] = ground.cells[first + columns[x]];
  }
  return numbers;
}
