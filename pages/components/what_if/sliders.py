"""The four sliders of a what-if, and the ways to keep it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from pages.components.scenarios.wording import refusals_shown
from pages.components.session.storage import save_as
from pages.components.what_if.state import WhatIfs
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.keys import key_showing, was_edited
from pages.components.widgets.text import plain
from twps_core.analysis.live_sweep import longest_length, most_regulars
from twps_core.analysis.sweep_findings import length_limit
from twps_core.analysis.what_if import WhatIf
from twps_core.dates.labels import period_word
from twps_core.scenario import SETTINGS, Scenario
from twps_core.store.library import LONGEST_NAME
from twps_core.wording import listed, period_count

_MIX = 0  # The place on the length slider that stands for the contract mix.
_MOST_PERCENT = 50


def sliders(what_ifs: WhatIfs) -> None:
    scenario, what_if = what_ifs.scenario, what_ifs.what_if
    _length_slider(what_ifs)
    for label, field, help in (
        ("Demand", "demand_percent", "Of every product, in every period."),
        ("Wages", "wage_percent", "The temporaries’ wages. Training and overtime cost what they did."),
    ):
        bound = _bound(what_ifs, field, getattr(what_if, field), int)
        st.slider(label, -_MOST_PERCENT, _MOST_PERCENT, format="%+d%%", help=help, **bound)
    now = scenario.regular_workers
    st.slider(
        f"Regular workers (now {now:,})",
        0,
        most_regulars(scenario),
        help="The difference is added to or taken from every period, also those with a number of their own "
        "in the calendar. Regulars are paid anyway, so their wages are not in the cost.",
        **_bound(what_ifs, "extra_regulars", now + what_if.extra_regulars, lambda workers: workers - now),
    )


def _length_slider(what_ifs: WhatIfs) -> None:
    scenario = what_ifs.scenario
    has_mix, limit = scenario.has_contract_mix, length_limit(scenario)
    word, longest = period_word(scenario.period_labels), longest_length(scenario)
    now = _MIX if has_mix else scenario.contract_length
    label = f"Contract length, in {word}s (now {now or 'a mix'})"
    position = what_ifs.what_if.contract_length or now
    bound = _bound(what_ifs, "contract_length", position, lambda length: None if length == now else length)
    bound["help"] = SETTINGS["contract_length"].help
    if has_mix:
        st.select_slider(label, range(longest + 1), format_func=lambda n: str(n or "Mix"), **bound)
        offered = listed([str(length) for length in scenario.offered_lengths], "or") or "no"
        st.caption(
            f"Today the plan picks from contracts of {offered} {word}s. Choosing a length replaces "
            "that mix, at its wage factor in the mix, or else at the plain wage."
        )
    else:
        st.slider(label, 1, longest, **bound)
    if limit is not None:
        st.caption(f"The {limit[0]} is {period_count(limit[1], scenario)}.")


def _bound(what_ifs: WhatIfs, field: str, position: int, read: Callable[[int], Any]) -> dict[str, Any]:
    """The arguments that tie a slider to a field of the what-if. `read` turns a position into its value."""
    key = key_showing(f"if_{field}", position)

    @errors_shown_plainly()
    def moved() -> None:
        if was_edited(key):
            what_ifs.ask(replace(what_ifs.what_if, **{field: read(st.session_state[key])}))

    return {"value": position, "key": key, "on_change": moved}


def keep_buttons(what_ifs: WhatIfs) -> None:
    words, changed = what_ifs.what_if.in_words(what_ifs.scenario), what_ifs.changed
    is_unchanged = changed == what_ifs.scenario
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Apply",
            type="primary",
            help="Make this change in the open scenario. Undo takes it back.",
            disabled=is_unchanged,
            on_click=errors_shown_plainly()(partial(what_ifs.apply, changed, f"Applied: {words}")),
        )
        dialog_button(
            "Save as…",
            partial(_save_as, what_ifs, changed, words),
            icon="save",
            help="Keep it as a scenario of its own, and leave the open one alone",
            disabled=is_unchanged,
        )
        st.button("Reset", disabled=not words, on_click=partial(what_ifs.ask, WhatIf()))


def _save_as(what_ifs: WhatIfs, changed: Scenario, words: str) -> None:
    with st.form("save_what_if", border=False):
        suggested = f"{changed.name}: {words}" if changed.name else words
        name = st.text_input("Name", suggested[-LONGEST_NAME:], autocomplete="off")
        st.caption(plain(f"This scenario with {words}, and the best plan found for it."))
        is_asked = st.form_submit_button("Save", type="primary")
    if is_asked:
        with refusals_shown():
            result, named = what_ifs.memory.known(changed), changed.replace(name=name)
            kept = None if result.status == "unknown" else replace(result, scenario=named)
            saved = save_as(name, named, kept)
            what_ifs.workspace.notify(f'Saved "{saved}". It is on the Scenarios page.')
            close_dialog()
