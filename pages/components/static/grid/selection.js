// The active cell, which takes what is typed, and the range from it to the `far` corner.

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

class Selection {
  active = { row: 0, column: 0 };
  far = this.active;
  // After Tab, Tab, Enter, the next row starts under the first of those cells.
  columnBeforeTabs = null;

  constructor(cells) {
    this.cells = cells;
  }

  get range() {
    const [rows, columns] = ["row", "column"].map((way) => [this.active[way], this.far[way]]);
    return { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) };
  }

  select(active, far = active) {
    const within = (place, count) => Math.max(Math.min(place, count - 1), 0);
    [this.active, this.far] = [active, far].map(({ row, column }) => ({
      row: within(row, this.cells.rows.length),
      column: within(column, this.cells.data.columns.length),
    }));
  }

  /** Where this key leads, as in Excel: the active cell and the far corner. Null if it leads nowhere in the grid. */
  after({ key, shiftKey, ctrlKey, metaKey }) {
    const isJump = ctrlKey || metaKey;
    if (key === "Tab") return this.afterTab(shiftKey ? -1 : 1);
    const column = this.columnBeforeTabs ?? this.active.column;
    this.columnBeforeTabs = null;
    if (key === "Enter") return [{ row: this.active.row + (shiftKey ? -1 : 1), column }];
    if (key === "a" && isJump) return [{ row: 0, column: 0 }, { row: Infinity, column: Infinity }];
    const [all, page] = [1e9, this.cells.data.mostRows];
    const steps = ARROWS[key]?.map((step) => step * (isJump ? all : 1)) ?? {
      Home: [isJump ? -all : 0, -all],
      End: [isJump ? all : 0, all],
      PageUp: [-page, 0],
      PageDown: [page, 0],
    }[key];
    if (!steps) return null;
    const from = shiftKey ? this.far : this.active;
    const to = { row: from.row + steps[0], column: from.column + steps[1] };
    return shiftKey ? [this.active, to] : [to];
  }

  afterTab(step) {
    const { data, rows } = this.cells;
    const { row, column } = this.active;
    this.columnBeforeTabs ??= column;
    if (data.columns[column + step]) return [{ row, column: column + step }];
    if (!rows[row + step]) return null;
    this.columnBeforeTabs = null;
    return [{ row: row + step, column: step > 0 ? data.named : Infinity }];
  }
}
