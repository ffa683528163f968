"""The dashboard. Start it with `streamlit run app.py` or `twps app`."""

from pages.components.server.streamlit_internals import has_runtime
from twps_core.windows_runtime import MISSING_RUNTIME, is_runtime_missing

# Streamlit imports this file once to build its server, and then runs it to draw each page.
if has_runtime():
    from pages.components.shell.layout import run_dashboard

    run_dashboard()
elif is_runtime_missing():
    raise SystemExit(MISSING_RUNTIME)
else:
    import streamlit as st

    from pages.components.server.start_up import server_options

    # Streamlit finds the server by looking for this call in the file's text.
    app = st.App(__file__, **server_options())
