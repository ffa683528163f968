// What Streamlit calls, with new data, whenever it draws the outbox or a grid.
//
// Streamlit takes an element out and makes a new one when something above it comes or goes. A grid then waits
// unseen in the page's body until its new place is ready. If it has the keyboard, it goes on taking keys there.

const [SHORT_WAIT_MS, LONGEST_WAIT_MS] = [1000, 20000];
const waitingRoom = document.body.appendChild(element("div", { class: "twps-waiting-grids" }));
const grids = new Map();

function moveTo(parent, grid) {
  const { root, input, scroller } = grid.view;
  const { selectionStart, selectionEnd } = input;
  clearTimeout(grid.discarding);
  parent.append(root);
  scroller.scrollTo(grid.scrolledTo ?? {});
  if (!grid.hasKeyboard) return;
  input.focus({ preventScroll: true });
  if (grid.mode) input.setSelectionRange(selectionStart, selectionEnd);
}

function discard(key) {
  const grid = grids.get(key);
  grids.delete(key);
  grid.finish();
  grid.view.resizes.disconnect();
  grid.view.root.remove();
}

new MutationObserver(() => {
  for (const [key, grid] of grids) {
    if (grid.view.root.isConnected) continue;
    // A free grid's dialog has been closed, or else is drawn again at once.
    grid.hasKeyboard &&= !grid.cells.data.isFree;
    moveTo(waitingRoom, grid);
    grid.discarding = setTimeout(discard, grid.hasKeyboard ? LONGEST_WAIT_MS : SHORT_WAIT_MS, key);
  }
}).observe(document.body, { childList: true, subtree: true });

function newGrid(key, name) {
  const grid = new Grid(name);
  const { input, scroller } = grid.view;
  input.addEventListener("focus", () => (grid.hasKeyboard = true));
  input.addEventListener("blur", () =>
    queueMicrotask(() => (grid.hasKeyboard = !input.isConnected || document.activeElement === input)),
  );
  scroller.addEventListener("scroll", () => (grid.scrolledTo = { left: scroller.scrollLeft, top: scroller.scrollTop }));
  grids.set(key, grid);
  return grid;
}

export default function ({ data, parentElement, setStateValue }) {
  if (data.isOutbox) return outbox.receive(data, setStateValue);
  if (!parentElement.isConnected) return;
  const grid = grids.get(data.key) ?? newGrid(data.key, data.name);
  if (grid.view.root.parentNode !== parentElement) moveTo(parentElement, grid);
  grid.load(data, setStateValue);
}
