"""Take the processing times from a file with a row for each product and a column for each stage."""

import streamlit as st

from pages.components.editor.scenario_upload import FILE_TYPES
from pages.components.session.workspace import current_workspace
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.text import bullets, plain
from twps_core.editing import names, times_from_file
from twps_core.scenario import InputError
from twps_core.wording import counted, quoted


def times_upload_button() -> None:
    dialog_button("Upload times…", _upload, icon="upload", help="Take the minutes from Excel or CSV")


def _upload() -> None:
    workspace = current_workspace()
    stages = quoted(names(workspace.tables, "stage"))
    st.write(plain(f"Minutes per unit, with a row for each product, under the headings {stages}."))
    file = st.file_uploader("Processing times", [each for each in FILE_TYPES if each != "zip"])
    if file is None:
        return
    try:
        update = times_from_file(workspace.tables, file.name, file.getvalue())
    except InputError as error:
        st.error(bullets([problem.message for problem in error.problems]), icon=":material/error:")
        return
    extent = f"{counted(update.products, 'product')} × {counted(update.columns, 'stage')}"
    st.write(f"Found times for {extent}. Any others stay as they are.")
    if update.notices:
        st.warning(bullets(update.notices), icon=":material/difference:")
    if st.button("Use these times", type="primary"):
        workspace.edit(update.tables, f"Upload the times of {extent}")
        close_dialog()
