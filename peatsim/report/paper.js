// What the scripts of a brief know about printing.

// A4 less its margins. A printer does not wait for figures to resize, so they are given this width.
export const PAPER_WIDTH_PX = 680;
// Under the header, and with a little to spare.
const FIRST_PAGE_PX = 965;
const LEAST_ZOOM = 0.72;

// A crowded first page is printed a little smaller, so that it stays one page.
export function fitFirstPage() {
  const page = document.querySelector(".first");
  let zoom = 1;
  for (; zoom > LEAST_ZOOM; zoom -= 0.02) {
    page.style.width = `${PAPER_WIDTH_PX / zoom}px`;
    if (page.offsetHeight * zoom <= FIRST_PAGE_PX) break;
  }
  page.style.width = "";
  page.style.setProperty("--zoom", zoom);
}

// Maps are unpacked in the background, and a browser prints once the page has loaded.
// A frame whose document is still open keeps the page loading until they are drawn.
export async function beforePrinting(draw) {
  const frame = document.head.appendChild(document.createElement("iframe"));
  frame.contentDocument.open();
  try {
    await draw();
  } finally {
    frame.contentDocument.close();
  }
}
