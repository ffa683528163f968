// What a grid holds: the server's rows, with the edits that the server has not yet drawn laid over them.

const span = (first, last) => Array.from({ length: last - first + 1 }, (_, step) => first + step);

/** The cells of text copied from a spreadsheet, which quotes a cell that holds a tab or a line break. */
function cellsOf(text) {
  const rows = [[]];
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
  for (const [, quoted, bare, end] of text.replace(/[\r\n]+$/, "").matchAll(cell)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

function textOf(rows) {
  const quoted = (cell) => (/^"|[\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => cells.map(quoted).join("\t")).join("\r\n");
}

class Cells {
  /** Each row has its `cells`, the `source` row as the server sent it, and that row's `marks` by column. */
  load(data, edits) {
    this.data = data;
    this.isAwaitingPaste = false;
    this.rows = data.rows.map((cells) => ({ cells, source: cells, marks: {} }));
    for (const [row, column, kind, words] of data.marks) this.rows[row].marks[column] = { kind, words };
    this.addEmptyRow();
    for (const edit of edits) this.show(edit);
  }

  /** Enough for the server to find these cells, even if rows have moved since it drew them. */
  address({ top, left, bottom, right }) {
    const { named, columns } = this.data;
    const rows = span(top, bottom).map((place) => {
      const { cells, source } = this.rows[place];
      const names = named ? [source, cells].map((row) => row.slice(0, named)) : cells === source ? [source] : [];
      // A paste may rename the row, so then its place will do: an empty name fits any row.
      return { place, names: this.isAwaitingPaste ? [...names, []] : names };
    });
    return { rows, columns: span(left, right).map((place) => ({ place, name: columns[place].name })) };
  }

  show({ kind, rows, columns, text }) {
    const { named } = this.data;
    this.isAwaitingPaste ||= kind === "paste" && (!named || columns[0].place < named);
    if (kind !== "type") return;
    for (const { place, names } of rows) {
      const isIt = (row) => names.some((name) => name.every((cell, column) => cell === row.source[column]));
      const row = named && !(this.rows[place] && isIt(this.rows[place])) ? this.rows.find(isIt) : this.rows[place];
      for (const column of row ? columns : []) this.write(row, column.place, text);
    }
    this.addEmptyRow();
  }

  /** For a grid whose pastes the server does not read. Says whether the block fits. */
  paste(top, left, block) {
    const { columns, canAddRows } = this.data;
    const isTooTall = !canAddRows && top + block.length > this.rows.length;
    const isAstray = (text, step, cells) => {
      const column = columns[left + step];
      return !column || (column.is_locked && text !== this.rows[top + block.indexOf(cells)]?.cells[left + step]);
    };
    if (isTooTall || block.some((cells) => cells.some(isAstray))) return false;
    block.forEach((cells, down) => {
      const row = (this.rows[top + down] ??= this.emptyRow());
      cells.forEach((text, across) => this.write(row, left + across, text.trim()));
    });
    this.addEmptyRow();
    return true;
  }

  filledRows() {
    return this.rows.map((row) => row.cells).slice(0, this.data.canAddRows ? -1 : undefined);
  }

  write(row, column, text) {
    if (column >= row.cells.length) return;
    row.cells = row.cells.with(column, text);
    row.marks[column] = this.data.isFree ? undefined : { kind: "unconfirmed" };
  }

  /** A list drops the rows that were emptied, and ends in one empty row to type into. */
  addEmptyRow() {
    if (this.data.canAddRows) this.rows = [...this.rows.filter((row) => row.cells.some(Boolean)), this.emptyRow()];
  }

  emptyRow() {
    return { cells: this.data.columns.map(() => ""), source: [], marks: {} };
  }
}
