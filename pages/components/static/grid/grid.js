// A grid's keys, mouse and clipboard. Every key is dealt with at once, in the browser, whatever the server is doing.

const MOST_OFFERED = 50;

class Grid {
  cells = new Cells();
  selection = new Selection(this.cells);
  view = new View(this.cells, this.selection);
  // Null, "typing" (an arrow key finishes the cell) or "correcting" (it moves the caret).
  mode = null;
  offered = [];
  chosen = null;

  constructor(name) {
    this.unseenByServer = outbox.edits.filter((edit) => edit.name === name);
    const { input, scroller, options } = this.view;
    const on = (target, type, listener) => target.addEventListener(type, listener.bind(this));
    on(input, "keydown", this.onKey);
    on(input, "input", this.onInput);
    on(input, "compositionstart", () => this.setMode(this.mode ?? "typing"));
    on(input, "focus", this.showActiveCell);
    // A grid that Streamlit moves also loses the focus. By the time of this check it is out of the page.
    on(input, "blur", () => queueMicrotask(() => this.onBlur()));
    on(input, "paste", this.onPaste);
    on(input, "copy", this.onCopy);
    on(input, "cut", this.onCopy);
    on(scroller, "mousedown", this.onMouseDown);
    on(scroller, "mousemove", this.onMouseMove);
    on(options, "mousedown", this.onOptionPicked);
  }

  /** New data from the server leaves the cell that is being typed alone. */
  load(data, setStateValue) {
    this.setStateValue = setStateValue;
    if (data.isFree && this.cells.data) data = { ...data, rows: this.cells.filledRows() };
    this.unseenByServer = this.unseenByServer.filter((edit) => edit.number > data.confirmed);
    this.cells.load(data, this.unseenByServer);
    this.selection.select(this.selection.active, this.selection.far);
    this.view.layOut();
    this.showActiveCell();
  }

  get column() {
    return this.cells.data.columns[this.selection.active.column];
  }

  get activeText() {
    const { row, column } = this.selection.active;
    return this.cells.rows[row]?.cells[column] ?? "";
  }

  /** The text box holds the cell's text, selected, so that the first key replaces it and copying works. */
  showActiveCell() {
    if (this.mode) return;
    const { input } = this.view;
    Object.assign(input, { value: this.activeText || " ", readOnly: this.column.is_locked });
    if (document.activeElement === input) input.select();
  }

  select(active, far) {
    this.selection.select(active, far);
    this.view.scrollTo(this.selection.far);
    this.view.draw();
    this.showActiveCell();
  }

  setMode(mode) {
    this.mode = mode;
    this.view.input.classList.toggle("open", Boolean(mode));
    if (!mode) this.offer([]);
  }

  openForCorrecting() {
    if (this.column.is_locked) return;
    this.setMode("correcting");
    this.view.input.value = this.activeText;
    this.view.input.setSelectionRange(this.activeText.length, this.activeText.length);
    this.offer(this.column.choices ?? []);
  }

  onInput() {
    this.setMode(this.mode ?? "typing");
    const typed = this.view.input.value.trim().toLowerCase();
    const rank = (choice) => (choice.toLowerCase() === typed ? 0 : choice.toLowerCase().startsWith(typed) ? 1 : 2);
    const matches = (this.column.choices ?? []).filter((choice) => choice.toLowerCase().includes(typed));
    matches.sort((one, other) => rank(one) - rank(other));
    const exact = matches.find((choice) => choice === this.view.input.value.trim());
    this.offer(matches, exact ?? (typed && matches.length && rank(matches[0]) < 2 ? matches[0] : null));
  }

  offer(choices, chosen = null) {
    [this.offered, this.chosen] = [choices.slice(0, MOST_OFFERED), chosen];
    this.view.offer(this.offered, chosen);
  }

  onOptionPicked(event) {
    event.preventDefault();
    if (event.target.role !== "option") return;
    this.chosen = event.target.textContent;
    this.finish();
  }

  /** Take what is being typed into the active cell, or into every selected one. */
  finish(isForRange = false) {
    if (!this.mode) return;
    const text = this.chosen ?? this.view.input.value.trim();
    const { row, column } = this.selection.active;
    this.setMode(null);
    if (isForRange) this.fill(text);
    else if (text !== this.activeText) this.type({ top: row, bottom: row, left: column, right: column }, text);
    this.showActiveCell();
  }

  /** Names are spared when the range holds other cells too. */
  fill(text) {
    const { range } = this.selection;
    const { named, columns } = this.cells.data;
    let left = range.right >= named ? Math.max(range.left, named) : range.left;
    while (columns[left]?.is_locked) left++;
    if (left <= range.right) this.type({ ...range, left }, text);
  }

  type(range, text) {
    this.report({ kind: "type", name: this.cells.data.name, ...this.cells.address(range), text });
  }

  report(edit) {
    this.cells.show(edit);
    if (this.cells.data.isFree) this.setStateValue("rows", this.cells.filledRows());
    else this.unseenByServer.push(outbox.add({ ...edit, seen: this.cells.data.confirmed }));
    this.view.refusal = "";
    this.selection.select(this.selection.active, this.selection.far);
    this.view.layOut();
    this.showActiveCell();
  }

  onKey(event) {
    const { key, shiftKey, altKey } = event;
    const isShortcut = event.ctrlKey || event.metaKey;
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (this.mode && key === "Escape") {
      this.setMode(null);
      this.showActiveCell();
    } else if (this.offered.length && step) {
      this.offer(this.offered, this.offered.at((this.offered.indexOf(this.chosen) + step) % this.offered.length));
    } else if (this.mode && key === "Enter" && isShortcut) {
      this.finish(true);
    } else if (!this.mode && (key === "F2" || (altKey && step))) {
      this.openForCorrecting();
    } else if (!this.mode && (key === "Delete" || key === "Backspace")) {
      this.fill("");
    } else if (!this.mode && isShortcut && /^[yz]$/i.test(key)) {
      if (!this.cells.data.isFree) outbox.add({ kind: key.toLowerCase() === "y" || shiftKey ? "redo" : "undo" });
    } else {
      const isFinishing = key === "Enter" || key === "Tab" || (this.mode === "typing" && key in ARROWS);
      if (this.mode && !isFinishing) return;
      if (["Shift", "Control", "Meta", "Alt"].includes(key) || (key.length === 1 && !isShortcut)) return;
      this.finish();
      const cells = this.selection.after(event);
      if (!cells) return;
      this.select(...cells);
    }
    event.preventDefault();
    event.stopPropagation(); // Or Escape would close a dialog, and Enter send its form.
  }

  onBlur() {
    const { input } = this.view;
    // In another window the cell stays open, as it does in Excel.
    if (!input.isConnected || document.activeElement === input) return;
    this.finish();
    outbox.flush();
  }

  onMouseDown(event) {
    const { target, button, shiftKey, detail } = event;
    if (target === this.view.input || target === this.view.scroller || button !== 0) return;
    event.preventDefault();
    const wasFocused = document.activeElement === this.view.input;
    this.finish();
    this.view.input.focus({ preventScroll: true });
    this.selection.columnBeforeTabs = null;
    const column = Number(target.ariaColIndex) - 1;
    if (target.dataset.remove) {
      const row = Number(target.dataset.remove);
      this.type({ top: row, bottom: row, left: 0, right: this.cells.data.columns.length - 1 }, "");
    } else if (target.role === "columnheader") {
      this.selection.select({ row: 0, column }, { row: Infinity, column });
      this.view.draw();
      this.showActiveCell();
    } else if (target.dataset.row) {
      const cell = { row: Number(target.dataset.row), column };
      this.select(shiftKey && wasFocused ? this.selection.active : cell, cell);
      if (detail === 2) this.openForCorrecting();
      else if (this.column.choices && !shiftKey) this.openForChoosing();
      this.isDragging = detail < 2;
    }
  }

  /** One click shows a cell's choices, and typing still replaces its text. */
  openForChoosing() {
    this.openForCorrecting();
    this.setMode("typing");
    this.view.input.select();
  }

  onMouseMove({ target, buttons }) {
    this.isDragging &&= buttons === 1;
    if (!this.isDragging || !target.dataset.row) return;
    const cell = { row: Number(target.dataset.row), column: target.ariaColIndex - 1 };
    if (cell.row === this.selection.far.row && cell.column === this.selection.far.column) return;
    this.finish();
    this.select(this.selection.active, cell);
  }

  onCopy(event) {
    if (this.mode) return;
    event.preventDefault();
    const { top, left, bottom, right } = this.selection.range;
    const rows = this.cells.rows.slice(top, bottom + 1).map((row) => row.cells.slice(left, right + 1));
    event.clipboardData.setData("text/plain", textOf(rows));
    if (event.type === "cut") this.fill("");
  }

  onPaste(event) {
    const text = event.clipboardData.getData("text/plain");
    let block = cellsOf(text);
    const isOneCell = block.length === 1 && block[0].length === 1;
    if (this.mode && isOneCell) return;
    event.preventDefault();
    if (!text) return;
    this.setMode(null);
    const { top, left, bottom, right } = this.selection.range;
    if (isOneCell && !this.cells.data.columns[right].is_locked) return this.fill(block[0][0].trim());
    // As in Excel, a block is repeated over a range that is a whole number of times its size.
    const [down, across] = [(bottom - top + 1) / block.length, (right - left + 1) / block[0].length];
    const isRepeated = Number.isInteger(down) && Number.isInteger(across) && down * across > 1 && left >= this.cells.data.named;
    if (isRepeated) block = Array(down).fill(block.map((cells) => Array(across).fill(cells).flat())).flat();
    if (this.cells.data.isFree && !this.cells.paste(top, left, block)) {
      this.view.refusal = "Nothing was pasted: from that cell, the block does not fit the cells that can be changed.";
      return this.view.draw();
    }
    const address = this.cells.address({ top, left, bottom: top, right: left });
    this.report({ kind: "paste", name: this.cells.data.name, ...address, text: isRepeated ? textOf(block) : text });
  }
}
