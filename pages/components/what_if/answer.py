"""What the sliders' change does to the cheapest plan."""

import streamlit as st

from pages.components.what_if.state import WhatIfs
from pages.components.widgets.chart import show_chart
from pages.components.widgets.live import progress_with_stop
from pages.components.widgets.text import bullets, plain
from twps_core.analysis.change import Change, change_between
from twps_core.analysis.headlines import HEADLINES
from twps_core.analysis.searches import is_worth_showing, was_searched
from twps_core.charts.change import change_chart
from twps_core.charts.comparison import comparison_chart
from twps_core.plan import Result
from twps_core.solvers import kernels_are_loaded
from twps_core.wording import money


def answer(what_ifs: WhatIfs) -> None:
    before, after = what_ifs.results()
    has_answer = is_worth_showing(before) and is_worth_showing(after) and after.status != "unknown"
    with st.container(key="what_if_answer"):
        if what_ifs.problems:
            reasons = bullets([problem.message for problem in what_ifs.problems], most=3)
            st.warning(
                f"**This change does not go with the scenario.**\n\n{reasons}", icon=":material/block:"
            )
        elif what_ifs.changed == what_ifs.scenario:
            _unchanged(what_ifs, before)
        elif not has_answer and what_ifs.is_searching:
            _figures(before, None)
            st.markdown("Working it out…" if kernels_are_loaded() else "Getting the solver ready, once…")
            _search_state(what_ifs, after)
        elif after.plan and not has_answer:
            st.info("The search was stopped before it had an answer.", icon=":material/stop_circle:")
            _search_state(what_ifs, after)
        elif after.plan is None:
            _no_plan(after)
            _search_state(what_ifs, after)
        else:
            _changed(what_ifs, before, after)


def _unchanged(what_ifs: WhatIfs, current: Result) -> None:
    if current.plan and what_ifs.workspace.current_result:
        _figures(current, current)
        st.markdown("This is the scenario as it is. **Move a slider** to see what a change would do to it.")
        _note_on_schedule(what_ifs, current)
        show_chart(comparison_chart(["As it is"], [current]), "what_if_current")
    elif current.reasons:
        _no_plan(current)
        st.markdown("**Move a slider** to look for a change that gives a plan.")
    else:
        st.info("There is no current plan yet. You can move a slider meanwhile.", icon=":material/info:")


def _changed(what_ifs: WhatIfs, before: Result, after: Result) -> None:
    change, words = change_between(before, after), what_ifs.what_if.in_words(what_ifs.scenario)
    _figures(before, after)
    with st.container(gap="xxsmall", key="what_if_verdict"):
        if change is None:
            st.markdown(
                f"With {plain(words)} **there is a plan**. There is no current one to compare it with."
            )
        else:
            st.markdown(f"With {plain(words)}, {_verdict(change)}.")
            st.caption(plain(change.certainty(what_ifs.what_if.direction(what_ifs.scenario))))
    for notice in after.notices:
        st.warning(plain(notice), icon=":material/gavel:")
    _search_state(what_ifs, after)
    figure = change_chart(before, change) if change else comparison_chart(["What-if"], [after])
    show_chart(figure, "what_if_change")
    _note_on_schedule(what_ifs, before)


def _note_on_schedule(what_ifs: WhatIfs, cheapest: Result) -> None:
    shown = what_ifs.workspace.current_result
    if shown and (more := change_between(cheapest, shown)) and more.total > 0 and not more.is_nothing:
        st.caption(
            f"What-ifs compare the cheapest plans found. The schedule on the Plan page stays as it is, and "
            f"costs {plain(money(more.total, more.currency))} more than the cheapest."
        )


def _verdict(change: Change) -> str:
    if change.is_nothing:
        return "the plan **costs the same**"
    size = f"{money(abs(change.total), change.currency)} {'more' if change.total > 0 else 'less'}"
    share = "" if change.share is None else f" ({abs(change.share):.1%})"
    return f"the plan costs **{plain(size)}**{share}, {plain(change.cause)}"


def _figures(before: Result, after: Result | None) -> None:
    for column, headline in zip(st.columns([4, 3, 3, 3]), HEADLINES, strict=True):
        rise = headline.difference(before, after)
        column.metric(
            headline.label,
            plain(headline.shown(after)),
            plain(headline.text(abs(rise), before.scenario.currency)) if rise else None,
            delta_color="gray" if not headline.better else "green" if headline.better * rise > 0 else "red",
            delta_arrow="up" if rise > 0 else "down",
            border=True,
            height="stretch",
        )


def _no_plan(result: Result) -> None:
    if result.status == "infeasible":
        reasons = bullets(result.reasons) if result.reasons else ""
        st.error(f"**No plan can keep all the rules.**\n\n{reasons}", icon=":material/block:")
    else:
        st.warning("**No plan was found in the time allowed.** There may be one.", icon=":material/timer:")


def _search_state(what_ifs: WhatIfs, after: Result) -> None:
    time_limit = what_ifs.workspace.settings.time_limit
    if what_ifs.job and what_ifs.is_searching:
        progress, words = what_ifs.job.progress, "Still searching: this may improve"
        if progress is None:
            words = "Searching"
        elif progress.best.scenario is not what_ifs.changed:
            words = "Searching the scenario as it is too, to keep the comparison fair"
        elif after.proven_infeasible:
            words = "Looking for a way out"
        share = progress.seconds / progress.time_limit if progress else 0.0
        progress_with_stop(what_ifs.job, share, words, "what_if")
    elif after.status in ("feasible", "unknown"):
        with st.container(horizontal=True, vertical_alignment="center"):
            ended = "has ended" if was_searched(after, time_limit) else "was stopped early"
            st.caption(f"The search {ended}.", width="stretch")
            if st.button("Keep searching", icon=":material/search:"):
                what_ifs.search()
                st.rerun()
