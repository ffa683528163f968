"""Open a whole scenario from uploaded files."""

import streamlit as st

from pages.components.session.workspace import current_workspace
from pages.components.widgets.dialogs import close_dialog
from pages.components.widgets.text import bullets
from twps_core.files import read_tables
from twps_core.files.choices import DecimalMark
from twps_core.files.sheets.archives import TABLE_SUFFIXES
from twps_core.files.sheets.decoding import CODE_PAGES
from twps_core.scenario import TABLES, InputError
from twps_core.wording import counted

FILE_TYPES = ["zip", *(suffix.lstrip(".") for suffix in TABLE_SUFFIXES)]
DECIMAL_MARKS = {"point": "Point, as in 1,234.5", "comma": "Comma, as in 1.234,5"}


def scenario_upload() -> None:
    files = st.file_uploader(
        "A workbook, a zip, or a file for each table",
        FILE_TYPES,
        accept_multiple_files=True,
        key="plant_files",
    )
    if not files:
        return
    verdict = st.container()
    with st.expander("If numbers or letters are read wrongly"):
        decimal, encoding = _text_choices()
    with verdict:
        try:
            uploads = {file.name: file.getvalue() for file in files}
            tables, notices = read_tables(uploads, decimal=decimal, encoding=encoding)
        except InputError as error:
            st.error(bullets([str(problem) for problem in error.problems]), icon=":material/error:")
            return
        found = (f"{TABLES[name].label} ({counted(len(grid.rows), 'row')})" for name, grid in tables.items())
        st.write(f"Found: {', '.join(found)}.")
        missing = [table.label for name, table in TABLES.items() if not (table.optional or name in tables)]
        if missing:
            notices.append(f"Not in these files, and left for you to fill in: {', '.join(missing)}.")
        if notices:
            st.info(bullets(notices), icon=":material/info:")
        if st.button("Open this scenario", type="primary"):
            current_workspace().open(tables)
            close_dialog()


def _text_choices() -> tuple[DecimalMark | None, str | None]:
    """The decimal mark and the encoding, for a file that does not show them."""
    decimal: DecimalMark | None = st.selectbox(
        "Decimal mark",
        ("point", "comma"),
        None,
        DECIMAL_MARKS.__getitem__,
        key="plant_decimal",
        placeholder="As the file shows",
    )
    encoding = st.selectbox(
        "Encoding",
        CODE_PAGES,
        None,
        CODE_PAGES.__getitem__,
        "plant_encoding",
        placeholder="As the file shows",
    )
    return decimal, encoding
