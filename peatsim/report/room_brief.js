// Draws each group's map once, with its legend beside it, sharp enough to print.

import { MAP_THEMES, writer } from "../charts/maps/furniture.js";
import { openGround, unpacked } from "../charts/maps/ground.js";
import { drawLeverMap, frameOf, legendOf } from "../charts/maps/lever_map.js";
import { beforePrinting, PAPER_WIDTH_PX } from "./paper.js";

const [WIDTH, MAP_WIDTH, HEIGHT, DENSITY] = [PAPER_WIDTH_PX, 420, 230, 3];
const look = { theme: MAP_THEMES.light, font: "Arial, Helvetica, sans-serif" };

await beforePrinting(async () => {
  let first, frame;
  for (const canvas of document.querySelectorAll("figure > canvas")) {
    const sent = JSON.parse(canvas.nextElementSibling.textContent);
    // Only the first map brings the grid and the legend.
    frame ??= frameOf(await openGround(sent.ground), await unpacked(sent.parcels), MAP_WIDTH, HEIGHT, DENSITY);
    first ??= sent;
    Object.assign(canvas, { width: WIDTH * DENSITY, height: HEIGHT * DENSITY });
    const context = canvas.getContext("2d");
    drawLeverMap(context, frame, await unpacked(sent.shading), { ...look, shades: first.shades, withNames: frame.ground.aspect > 0.8 });
    const pen = writer(context, look.font, look.theme);
    legendOf(frame.ground, first, look.theme).forEach(({ label, colour }, place, shades) => {
      const y = HEIGHT / 2 + 20 * (place - shades.length / 2);
      pen.fill(colour, MAP_WIDTH, y, 12, 12);
      pen.text(label, MAP_WIDTH + 18, y + 7, { size: 12, room: WIDTH - MAP_WIDTH - 18 });
    });
    canvas.dataset.drawn = "";
  }
});
