// What Streamlit's grids need from the browser: pastes that reach the server whole, and edits that are not dropped.

const GRID = '[class*="st-key-grid_"]';
const CELL_EDITOR = ".gdg-clip-region";
// A grid is a canvas. Its accessible copy, which names the selected cell, lags by 200 ms.
const SELECTION_LAG_MS = 260;
// A grid holds an edit back for 150 ms before it tells the server.
const EDIT_LAG_MS = 300;
const LONGEST_HOLD_MS = 4000;
const LONGEST_PASTE_MS = 1000;

const sheetOf = (grid) => grid?.className.match(/st-key-grid_(\w+)/)[1];

function selection(grid) {
  const cell = grid.querySelector('td[aria-selected="true"]');
  const headings = [...grid.querySelectorAll("th")];
  const heading = headings.find((each) => each.ariaColIndex === cell?.ariaColIndex);
  return {
    row: cell ? Number(cell.id.match(/\d+$/)[0]) : null,
    heading: heading?.textContent ?? null,
    headings: headings.map((each) => each.textContent),
  };
}

function whenTheServerHasIt(since, action) {
  const waited = performance.now() - since;
  const isIdle = document.querySelector('[data-test-script-state="notRunning"]');
  if (waited > LONGEST_HOLD_MS || (waited > EDIT_LAG_MS && isIdle)) action();
  else setTimeout(whenTheServerHasIt, 30, since, action);
}

function watch(sheets) {
  const page = { send: null };
  const on = (type, listener) => window.addEventListener(type, listener, true);
  const send = (paste) => (page.send ? page.send("paste", paste) : setTimeout(send, 30, paste));
  let lastGrid = null;
  let editedAt = -Infinity;

  for (const type of ["focusin", "pointerdown"]) on(type, ({ target }) => (lastGrid = target.closest?.(GRID) ?? lastGrid));

  // A grid that began to listen before this script would paste as well, so it loses the focus for that moment.
  let leftForPaste = null;
  const returnFocus = () => {
    if (document.activeElement === document.body) leftForPaste?.focus({ preventScroll: true });
    leftForPaste = null;
  };
  on("keydown", ({ target, key, code, ctrlKey, metaKey, shiftKey }) => {
    const isPaste = ((ctrlKey || metaKey) && (key === "v" || code === "KeyV")) || (shiftKey && key === "Insert");
    const canvas = target.closest?.("canvas");
    if (!isPaste || !sheets.includes(sheetOf(canvas?.closest(GRID)))) return;
    leftForPaste = canvas;
    target.blur();
    setTimeout(returnFocus, LONGEST_PASTE_MS);
  });

  on("paste", (event) => {
    const focus = leftForPaste ?? document.activeElement;
    setTimeout(returnFocus);
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // A second click on a cell opens it for typing. A block pasted then is still meant for the grid.
    const isIntoOpenCell = focus?.closest(CELL_EDITOR) && /[\t\n]/.test(text.replace(/[\r\n]+$/, ""));
    const grid = isIntoOpenCell ? lastGrid : focus?.matches("input, textarea") ? null : focus?.closest(GRID);
    const sheet = sheetOf(grid);
    if (!sheets.includes(sheet) || !text) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (isIntoOpenCell) focus.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
    setTimeout(() => send({ sheet, text, ...selection(grid) }), SELECTION_LAG_MS);
  });

  // A click that leaves the page or the tab would take a just-typed value with it, so it waits its turn.
  const noteEdit = () => {
    if (document.querySelector(CELL_EDITOR) || document.activeElement?.matches('[class*="st-key-setting_"] input'))
      editedAt = performance.now();
  };
  on("keydown", noteEdit);
  on("pointerdown", noteEdit);
  on("click", (event) => {
    const control = event.target.closest?.('a[href], [data-testid="stButton"] button, [data-testid="stFormSubmitButton"] button');
    if (!control || !event.isTrusted || performance.now() - editedAt > LONGEST_HOLD_MS) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    whenTheServerHasIt(editedAt, () => control.click());
  });

  return page;
}

export default function ({ data: sheets, setTriggerValue }) {
  // The listeners outlive the page, since the next page's grid can be ready before this script is.
  const page = (window.twpsGrids ??= watch(sheets));
  page.send = setTriggerValue;
  return () => {
    if (page.send === setTriggerValue) page.send = null;
  };
}
