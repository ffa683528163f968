"""The dashboard. Start it with `streamlit run app.py` or `twps app`."""

import streamlit as st
from streamlit import runtime

# Streamlit imports this file once to build its server, and then runs it to draw each page.
if runtime.exists():
    from pages.components.shell.layout import run_dashboard

    run_dashboard()
else:
    from pages.components.server.middleware import MIDDLEWARE, start_up

    app = st.App(__file__, lifespan=start_up, middleware=MIDDLEWARE)
