// Draws a grid. Only the cells in view are in the page, so the size of the table does not matter.

const ROW_HEIGHT = 30;
const CELL_PADDING = 16;
const [WIDEST_COLUMN, NARROWEST_NAMES] = [260, 130];
const REMOVE_WIDTH = 32;
const ruler = document.createElement("canvas").getContext("2d");

function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value || value === 0) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

class View {
  table = element("table", { role: "grid" });
  input = element("input", { autocomplete: "off", spellcheck: "false", enterkeyhint: "next" });
  scroller = element("div", { class: "scroller", tabindex: -1 }, this.table, this.input);
  options = element("div", { role: "listbox", popover: "manual" });
  note = element("p", { class: "note" });
  root = element("div", { class: "twps-grid" }, this.scroller, this.options, this.note);

  constructor(cells, selection) {
    [this.cells, this.selection] = [cells, selection];
    this.scroller.addEventListener("scroll", () => this.draw());
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.layOut()));
    this.resizes.observe(this.root);
  }

  /** Columns are as wide as their text needs, and share what room is left. A heading may wrap. */
  layOut() {
    const { data, rows } = this.cells;
    const style = getComputedStyle(this.table);
    ruler.font = `${style.fontSize} ${style.fontFamily}`;
    const longest = (texts) => texts.reduce((most, text) => (text.length > most.length ? text : most), "");
    const needed = data.columns.map(({ heading, choices }, column) => {
      const texts = [longest(rows.map((row) => row.cells[column])), longest(choices ?? []), "00000", ...heading.split(/(?<=[ -])/)];
      const widest = Math.max(...texts.map((text) => ruler.measureText(text).width));
      return Math.min(Math.ceil(widest) + CELL_PADDING + 2, WIDEST_COLUMN);
    });
    this.widths = needed;
    this.frozen = 0;
    this.draw(); // For the scroll bar, which takes from the room.
    const room = this.scroller.clientWidth - (data.canAddRows ? REMOVE_WIDTH : 0);
    const spare = room - 1 - needed.reduce((sum, width) => sum + width);
    // Long names are cut short if that brings every other column into view.
    if (spare < 0 && data.named && needed[0] + spare >= NARROWEST_NAMES) needed[0] += spare;
    this.widths = needed.map((width) => width + Math.max(spare, 0) / needed.length);
    this.frozen = this.leftOf(data.named) < 0.6 * room ? data.named : 0;
    this.draw();
  }

  leftOf(column) {
    return this.widths.slice(0, column).reduce((sum, width) => sum + width, 0);
  }

  draw() {
    const { data, rows } = this.cells;
    const { scrollTop, scrollLeft, clientWidth } = this.scroller;
    const first = Math.max(Math.min(Math.floor(scrollTop / ROW_HEIGHT), rows.length - data.mostRows) - 3, 0);
    const last = Math.min(first + data.mostRows + 6, rows.length - 1);
    let right = 0;
    const inView = span(0, data.columns.length - 1).filter((column) => {
      right += this.widths[column];
      return column < this.frozen || (right > scrollLeft - 200 && right < scrollLeft + clientWidth + 500);
    });
    // An empty cell stands in for the columns that are scrolled out of view on the left.
    const skipped = this.leftOf(inView[this.frozen] ?? this.frozen) - this.leftOf(this.frozen);
    const line = (cellOf, end) => {
      const cells = inView.map(cellOf);
      if (skipped) cells.splice(this.frozen, 0, element("th", { class: "gap", style: `width:${skipped}px` }));
      return element("tr", {}, ...cells, ...(data.canAddRows ? [end()] : []));
    };
    const gap = (count) => element("tr", { style: `height:${count * ROW_HEIGHT}px`, "aria-hidden": "true" });
    const corner = () => element("th", { style: `width:${REMOVE_WIDTH}px` });
    const head = element("thead", {}, line((column) => this.heading(column), corner));
    const body = span(first, last).map((row) => line((column) => this.cell(row, column), () => this.removeButton(row)));
    const shownWidth = this.leftOf(inView.at(-1) + 1) + (data.canAddRows ? REMOVE_WIDTH : 0);
    this.table.style.cssText = `width:${shownWidth}px; border-right:${right - this.leftOf(inView.at(-1) + 1)}px solid transparent`;
    this.table.replaceChildren(head, element("tbody", {}, gap(first), ...body, gap(rows.length - 1 - last)));
    Object.assign(this.table, { ariaLabel: data.label, ariaRowCount: rows.length + 1, ariaColCount: data.columns.length });
    this.headHeight = head.offsetHeight;
    this.scroller.style.maxHeight = rows.length > data.mostRows ? `${this.headHeight + data.mostRows * ROW_HEIGHT}px` : "";
    this.placeInput();
    this.sayIfItScrolls(right > clientWidth + 1);
  }

  heading(column) {
    const { heading, help } = this.cells.data.columns[column];
    const cell = element("th", { ...this.looks(column), role: "columnheader", title: help || heading }, heading);
    cell.style.width = `${this.widths[column]}px`;
    return cell;
  }

  cell(row, column) {
    const { data, rows } = this.cells;
    const { top, left, bottom, right } = this.selection.range;
    const [text, mark] = [rows[row].cells[column], rows[row].marks[column]];
    const isNewRow = data.canAddRows && row === rows.length - 1 && column === 0;
    const attributes = {
      ...this.looks(column),
      id: `cell-${data.name}-${column}-${row}`,
      "data-row": row,
      "data-mark": mark?.kind,
      "data-hint": isNewRow ? "Add a row" : { blank: "to fill in", default: mark?.words }[mark?.kind],
      "aria-selected": top <= row && row <= bottom && left <= column && column <= right,
      "aria-invalid": mark?.kind === "wrong" || mark?.kind === "blank",
      "aria-readonly": data.columns[column].is_locked,
      title: mark?.words ?? (text.length > 15 && text),
    };
    return element("td", attributes, text);
  }

  looks(column) {
    const isFrozen = column < this.frozen;
    return {
      "aria-colindex": column + 1,
      class: `${this.cells.data.columns[column].is_number ? "number" : ""} ${isFrozen ? "frozen" : ""}`,
      style: isFrozen && `left:${this.leftOf(column)}px`,
    };
  }

  removeButton(row) {
    const button = element("button", { "data-remove": row, "aria-label": `Remove row ${row + 1}`, title: "Remove this row", tabindex: -1 }, "×");
    return element("th", {}, row < this.cells.rows.length - 1 ? button : "");
  }

  /** The one text box lies over the active cell at all times, so no key has to wait for an editor to open. */
  placeInput() {
    const { row, column } = this.selection.active;
    const left = this.leftOf(column) + (column < this.frozen ? this.scroller.scrollLeft : 0);
    const { heading, is_number } = this.cells.data.columns[column];
    const top = this.headHeight + row * ROW_HEIGHT;
    this.input.style.cssText = `left:${left}px; top:${top}px; width:${this.widths[column]}px; text-align:${is_number ? "right" : "left"}`;
    this.input.ariaLabel = `Row ${row + 1}, ${heading}`;
  }

  scrollTo({ row, column }) {
    const { scroller } = this;
    const within = (now, least, most) => Math.min(Math.max(now, least), most);
    const bottom = this.headHeight + (row + 1) * ROW_HEIGHT;
    scroller.scrollTop = within(scroller.scrollTop, bottom - scroller.clientHeight, row * ROW_HEIGHT);
    if (column < this.frozen) return;
    const [left, right] = [this.leftOf(column) - this.leftOf(this.frozen), this.leftOf(column + 1)];
    scroller.scrollLeft = within(scroller.scrollLeft, right - scroller.clientWidth, left);
  }

  /** The names that a cell may take, under that cell. */
  offer(choices, chosen) {
    const option = (text) => element("div", { role: "option", "aria-selected": text === chosen }, text);
    this.options.replaceChildren(...choices.map(option));
    if (!this.root.isConnected) return;
    this.options.togglePopover(choices.length > 0);
    if (!choices.length) return;
    const { left, top, bottom, width } = this.input.getBoundingClientRect();
    const height = this.options.offsetHeight;
    this.options.style.cssText = `left:${left}px; top:${bottom + height > innerHeight ? top - height : bottom}px; min-width:${width}px`;
    this.options.querySelector("[aria-selected]")?.scrollIntoView({ block: "nearest" });
  }

  /** Many browsers hide their scroll bars. */
  sayIfItScrolls(isWide) {
    const { data } = this.cells;
    const rows = this.cells.filledRows().length;
    const ways = [rows > data.mostRows && `down for all ${rows.toLocaleString("en")} rows`, isWide && "sideways for more columns"];
    this.note.textContent = this.refusal || (ways.some(Boolean) ? `Scroll ${ways.filter(Boolean).join(", and ")}.` : "");
    this.note.role = this.refusal ? "alert" : null;
  }
}
