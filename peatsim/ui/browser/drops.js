// A drop of files is taken whole or not at all. Streamlit would hold back a file that is too large,
// and send the others without a word to the server. So an empty file of that name goes in their
// place, and the box refuses it.

const TOO_LARGE = "peatsim/too-large";

export function refuseDropsWhole(on) {
  for (const type of ["change", "drop"]) {
    on(type, (event) => {
      const box = event.target.closest?.('[class*="_up_to_"]');
      const mostBytes = 1e6 * box?.className.match(/_up_to_(\d+)MB/)?.[1];
      const large = [...((event.dataTransfer ?? event.target).files ?? [])].find((file) => file.size > mostBytes);
      if (!large) return;
      event.stopImmediatePropagation();
      event.preventDefault();
      const input = box.querySelector("input");
      const instead = new DataTransfer();
      instead.items.add(new File([], large.name, { type: TOO_LARGE }));
      input.files = instead.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    });
  }
}
