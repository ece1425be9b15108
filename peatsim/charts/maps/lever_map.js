// One small map of where a plan's levers act. Stripes are as wide as each lever's share.

import { writer } from "./furniture.js";
import { cellAt, FIRST_STRATUM, OUTSIDE, projection, wholeView } from "./ground.js";

const STRIPE_PX = 6;
const [NOTHING, LEFT_OUT] = [-1, -2];
const ON_LAND = { fill: "#15181C", halo: "rgba(255, 255, 255, 0.88)" };
const channels = (colour) => colour.match(/\w\w/g).map((pair) => parseInt(pair, 16));

export function legendOf(ground, { shades, leftOut }, theme) {
  return ground.hasLeftOut ? [...shades, { label: leftOut, colour: theme.leftOut }] : shades;
}

// The parcel under each pixel. All maps of one size share it.
export function frameOf(ground, parcels, width, height, density) {
  const onto = projection(ground, wholeView(ground), width, height);
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  const [under, zones] = [new Int32Array(across * down).fill(NOTHING), new Int32Array(across * down)];
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) {
      const cell = cellAt(ground, onto.row((y + 0.5) / density), onto.column((x + 0.5) / density));
      if (cell < 0 || ground.cells[cell] === OUTSIDE) continue;
      const parcel = parcels[ground.cells[cell] - FIRST_STRATUM];
      under[y * across + x] = parcel >= 0 ? parcel : LEFT_OUT;
      zones[y * across + x] = ground.zones?.[cell];
    }
  }
  return { ground, zones, onto, under, across, down, density };
}

// `shares` has each parcel's per cents, lever by lever. With a `zone`, the others are paled.
export function drawLeverMap(context, frame, shares, { shades, theme, font, withNames, zone }) {
  const { ground, zones, onto, under, across, down, density } = frame;
  const colours = shades.map(({ colour }) => channels(colour));
  const [leftOut, levers, period] = [channels(theme.leftOut), shades.length - 1, STRIPE_PX * density];
  const chosen = ground.zoneNames.indexOf(zone) + 1;
  const image = context.createImageData(across, down);
  under.forEach((parcel, at) => {
    if (parcel === NOTHING) return;
    let [shade, rest] = [0, (100 * ((((at % across) + Math.floor(at / across)) % period) + 0.5)) / period];
    while (parcel >= 0 && shade < levers && (rest -= shares[parcel * levers + shade]) > 0) shade++;
    image.data.set(parcel < 0 ? leftOut : colours[shade], 4 * at);
    image.data[4 * at + 3] = chosen && zones[at] !== chosen ? 90 : 255;
  });
  context.putImageData(image, 0, 0);
  context.setTransform(density, 0, 0, density, 0, 0);
  const pen = writer(context, font, theme);
  for (const edges of [ground.outline, ground.borders].filter(Boolean)) {
    const path = new Path2D();
    path.addPath(edges, onto.matrix);
    pen.line(theme.edge, 0.6, path);
  }
  // A name that would cover another is left out. The chosen zone's comes first.
  const taken = [];
  const labels = ground.zoneLabels.filter(({ name }) => withNames || name === zone).sort((one, other) => (other.name === zone) - (one.name === zone));
  for (const { name, row, column } of labels) {
    const box = { x: onto.x(column), y: onto.y(row), half: Math.min(pen.width(name, 12, 600), 110) / 2 };
    if (taken.some(({ x, y, half }) => Math.abs(x - box.x) < half + box.half + 4 && Math.abs(y - box.y) < 16)) continue;
    taken.push(box);
    pen.text(name, box.x, box.y, { size: 12, weight: 600, align: "center", room: 110, ...ON_LAND });
  }
}
