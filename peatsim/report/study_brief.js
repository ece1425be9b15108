// Draws each map once, as wide as the paper and sharp enough to print.

import { MAP_THEMES } from "../charts/maps/furniture.js";
import { openGround, wholeView } from "../charts/maps/ground.js";
import { openMap, sheet } from "../charts/maps/sheet.js";
import { beforePrinting, PAPER_WIDTH_PX } from "./paper.js";

const PRINTED = { height: 400, density: 3, theme: MAP_THEMES.light, font: "Arial, Helvetica, sans-serif" };
// Land that is not much wider than tall is drawn beside the first page's answers.
const [WIDEST_BESIDE, BESIDE_PX] = [1.2, 330];

await beforePrinting(async () => {
  let ground;
  for (const canvas of document.querySelectorAll("figure > canvas")) {
    const sent = JSON.parse(canvas.nextElementSibling.textContent);
    // Only the first map brings the grid.
    ground ??= await openGround(sent.ground);
    const isBeside = canvas.parentNode.classList.toggle("beside", Boolean(canvas.closest(".first")) && ground.aspect < WIDEST_BESIDE);
    const width = isBeside ? BESIDE_PX : PAPER_WIDTH_PX;
    const context = canvas.getContext("2d");
    const drawn = sheet(context, await openMap(sent), ground, wholeView(ground), { ...PRINTED, width });
    Object.assign(canvas, { width: width * PRINTED.density, height: drawn.height * PRINTED.density });
    context.scale(PRINTED.density, PRINTED.density);
    drawn.draw(0);
    canvas.dataset.drawn = "";
  }
});
