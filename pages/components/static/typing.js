// Streamlit's grids lose keys that come quickly, and all keys once the mouse has left. This keeps every one.

const GRID = '[class*="st-key-grid_"]';
const CELL_EDITOR = ".gdg-clip-region";
const CLOSING_KEYS = ["Enter", "Tab", "Escape"];
const HEADING_HEIGHT = 35;
const LONGEST_WAIT_MS = 5000;

// Keys are held while a cell opens or closes, and then played in order.
const held = [];
let isReady = null;
let waitingSince = 0;
let timer = null;
let lastGrid = null;

const isCharacter = (event) => event.key.length === 1 && !event.ctrlKey && !event.metaKey;
const cellIsOpen = () => Boolean(document.activeElement?.closest(CELL_EDITOR));
const cellIsClosed = () => !document.querySelector(CELL_EDITOR) && Boolean(document.activeElement?.closest(GRID));

function waitUntil(condition) {
  [isReady, waitingSince] = [condition, performance.now()];
  timer ??= setTimeout(playNext);
}

function playNext() {
  if (isReady?.()) isReady = null;
  else if (isReady && performance.now() - waitingSince > LONGEST_WAIT_MS) forgetKeys();
  else if (!isReady && held.length) play(held.shift());
  timer = isReady || held.length ? setTimeout(playNext, 4) : null;
}

function play({ key, keyCode, shiftKey }) {
  if (cellIsOpen() && key.length === 1) document.execCommand("insertText", false, key);
  else if (cellIsOpen() && key === "Backspace") document.execCommand("delete");
  else document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, keyCode, shiftKey, bubbles: true }));
}

function forgetKeys() {
  [isReady, held.length] = [null, 0];
}

// A grid that has seen the mouse leave drops its selection at the next key, and with it what is typed.
function bringMouseBack(grid, keyEvent) {
  const cells = grid.querySelector(".dvn-scroller");
  const { left, top } = cells.getBoundingClientRect();
  const place = { clientX: left + 5, clientY: top + HEADING_HEIGHT + 5 };
  // React puts off the effects of a mouse move, but not those of a key. It tells which by `window.event`.
  const builtIn = Object.getOwnPropertyDescriptor(window, "event");
  window.event = keyEvent;
  cells.dispatchEvent(new PointerEvent("pointermove", { ...place, bubbles: true, pointerType: "mouse" }));
  Object.defineProperty(window, "event", builtIn);
}

function onKey(event) {
  if (!event.key || event.isComposing) return;
  const isShortcut = event.ctrlKey || event.metaKey;
  if (event.isTrusted && !isShortcut && (held.length || (isReady && !isReady()))) {
    event.preventDefault();
    event.stopImmediatePropagation();
    held.push(event);
    return;
  }
  const isInCell = event.target.closest?.(CELL_EDITOR);
  const grid = isInCell ? lastGrid : event.target.closest?.("canvas")?.closest(GRID);
  if (!grid?.isConnected) return;
  lastGrid = grid;
  bringMouseBack(grid, event);
  if (!isInCell) {
    const isReadOnly = grid.querySelector('td[aria-selected="true"][aria-readonly="true"]');
    if (isCharacter(event) && /[\p{L}\p{N}\p{S}\p{P}]/u.test(event.key) && !isReadOnly) waitUntil(cellIsOpen);
  } else if (event.target.matches("textarea")) {
    // The open cell sets a timer at every key. If Enter comes before one has run, that one cancels the edit.
    if (!CLOSING_KEYS.includes(event.key)) event.stopPropagation();
    else if (event.key !== "Enter" || !event.shiftKey) waitUntil(cellIsClosed);
  }
}

function onClick({ target }) {
  lastGrid = target.closest?.(GRID) ?? lastGrid;
  forgetKeys();
}

export default function () {
  // Once for the tab, not for each page: adding the same listener again changes nothing.
  window.twpsTyping ??= { onKey, onClick };
  window.addEventListener("keydown", window.twpsTyping.onKey, true);
  window.addEventListener("pointerdown", window.twpsTyping.onClick, true);
}
