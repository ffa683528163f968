"""Every contract length, or a range of numbers of regulars, side by side."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import groupby

import streamlit as st

from pages.components.session.solve_pool import Job
from pages.components.what_if.state import WhatIfs
from pages.components.widgets.chart import show_chart, show_table
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.live import follow, is_running, progress_with_stop
from pages.components.widgets.text import bullets, plain
from twps_core.analysis.change import Change, change_between
from twps_core.analysis.live_sweep import LiveSweep, around, in_steps, longest_length, most_regulars
from twps_core.analysis.searches import is_worth_showing
from twps_core.analysis.sweep import Varied
from twps_core.analysis.sweep_findings import is_lawful, length_findings, regular_findings, regular_savings
from twps_core.analysis.what_if import WhatIf
from twps_core.charts.sweep import sweep_chart
from twps_core.dates.labels import period_word
from twps_core.plan import Result
from twps_core.scenario import InputError, Scenario
from twps_core.wording import counted, money, period_count

_POLL_SECONDS = 0.7
_MOST_LENGTHS_AT_FIRST = 52
_FEWEST_TO_JUDGE = 12
_MOST_REASONS = 2
_RANGES = "A bar is the cheapest plan found. A longer search could lower it, but never under its ◆."
_ROUNDS = {
    "first plans": "First plans",
    "bounds": "Better plans, and how low each could go",
    "doubtful": "Back to those still in doubt",
    "close calls": "The close calls",
}

# Draws a sweep from its values, the results so far, and whether it is still running.
_Draw = Callable[[WhatIfs, list[int], Mapping[int, Result], bool], None]


def length_sweep(what_ifs: WhatIfs) -> None:
    scenario = what_ifs.scenario
    longest, word = longest_length(scenario), period_word(scenario.period_labels)
    label = f"Lengths to compare, in {word}s"
    span = (1, min(longest, _MOST_LENGTHS_AT_FIRST))
    _sweep(what_ifs, "contract_lengths", label, (1, longest), span, "Find the cheapest length", _lengths)


def regulars_sweep(what_ifs: WhatIfs) -> None:
    scenario = what_ifs.scenario
    limits, span = (0, most_regulars(scenario)), around(scenario.regular_workers)
    _sweep(what_ifs, "regular_workers", "Numbers to compare", limits, span, "See what each saves", _regulars)


def _sweep(
    what_ifs: WhatIfs,
    varied: Varied,
    label: str,
    limits: tuple[int, int],
    span: tuple[int, int],
    invitation: str,
    draw: _Draw,
) -> None:
    scenario, time_limit = what_ifs.scenario, what_ifs.workspace.settings.time_limit
    is_asked = st.session_state.pop("start_sweep", False)  # By the Plan page's "Which is cheapest?".
    left, right = st.columns(2, gap="large", vertical_alignment="center")
    least, most = left.slider(label, *limits, span, key=f"{varied}_{limits}", persist_state="session")
    is_lengths = varied == "contract_lengths"
    values = list(range(least, most + 1)) if is_lengths else in_steps(least, most, scenario.regular_workers)
    sweep, job = what_ifs.sweeps.get(varied, (None, None))
    if sweep is None or sweep.values != values:
        what_ifs.drop_sweep(varied)
        try:
            sweep, job = LiveSweep(what_ifs.memory, scenario, varied, values), None
        except InputError as error:
            reason = plain(error.problems[0])
            st.warning(f"**These cannot be compared.** {reason}", icon=":material/block:")
            return

    run = partial(what_ifs.run_sweep, sweep)
    if is_asked and not (sweep.time_limit or is_running(job)):
        run(time_limit)
        _, job = what_ifs.sweeps[varied]

    with right:
        if job and is_running(job):
            follow(job, partial(_progress, sweep, job), _POLL_SECONDS)
        elif sweep.time_limit:
            hint = "Twice as long, for better plans and a surer answer"
            st.button(
                "Search longer",
                icon=":material/search:",
                help=hint,
                on_click=run,
                args=(2 * sweep.time_limit,),
            )
        else:
            st.button("Carry on" if job else invitation, type="primary", on_click=run, args=(time_limit,))
    with st.container(key="sweep"):
        follow(job, partial(_draw, draw, what_ifs, sweep, job), _POLL_SECONDS)


def _draw(draw: _Draw, what_ifs: WhatIfs, sweep: LiveSweep, job: Job[None] | None) -> None:
    """While it runs, a point with no plan yet is left open, since the sweep will come back to it."""
    is_busy = is_running(job)
    results = {
        value: each for value, each in sweep.results.items() if not is_busy or each.status != "unknown"
    }
    draw(what_ifs, sweep.values, results, is_busy)


def _progress(sweep: LiveSweep, job: Job[None]) -> None:
    words = f"{_ROUNDS[sweep.round]}: {sweep.done} of {sweep.total} done"
    progress_with_stop(job, sweep.done / sweep.total, words, sweep.varied)


def _lengths(what_ifs: WhatIfs, values: list[int], results: Mapping[int, Result], is_running: bool) -> None:
    scenario, current = what_ifs.scenario, what_ifs.memory.known(what_ifs.scenario)
    now = None if scenario.has_contract_mix else scenario.contract_length
    marks = {now: "Now"} if now else {}
    with st.container(key="sweep_findings", gap="xxsmall"):
        if not results or (is_running and len(results) < min(len(values), _FEWEST_TO_JUDGE)):
            st.markdown(
                "Short contracts follow demand closely but pay for training again and again. Long ones train "
                "less, but pay for idle time or for stock. This plans the open scenario with each length."
            )
        else:
            is_whole = len(results) == len(values)
            lead = "So far, the" if is_running else "The" if is_whole else f"Of the {len(results)} tried, the"
            cheapest, is_certain, (first, *rest) = length_findings(results, current, lead)
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f"**{plain(first)}**", width="content")
                if cheapest:
                    _use_button(what_ifs, cheapest, change_between(current, results[cheapest]))
                    title = "Cheapest" if is_certain and is_whole else "Cheapest found"
                    marks[cheapest] = f"Now, and {title.lower()}" if cheapest in marks else title
            st.markdown(bullets(rest) if rest else "")
    title = f"Contract length, in {period_word(scenario.period_labels)}s"
    mix_cost = None if now else current.total_cost
    shown = _with_current(results, values, now, current)
    figure = sweep_chart(scenario, values, shown, title, marks, True, mix_cost)
    show_chart(figure, "length_sweep")
    st.caption(_RANGES)
    _reasons(results, lambda length: period_count(length, scenario))


def _use_button(what_ifs: WhatIfs, length: int, change: Change | None) -> None:
    scenario, what_if = what_ifs.scenario, WhatIf(contract_length=length)
    if scenario.has_contract_mix or length != scenario.contract_length:
        label = f"Use {period_count(length, scenario)}"
        is_dearer = change is not None and change.total > 0 and is_lawful(scenario)
        hint = "Make this the open scenario’s contract length"
        if st.button(label, type="secondary" if is_dearer else "primary", help=hint):
            with errors_shown_plainly():
                what_ifs.apply(what_if.applied_to(scenario), f"Applied: {what_if.in_words(scenario)}")
                st.rerun()


def _regulars(what_ifs: WhatIfs, values: list[int], results: Mapping[int, Result], is_running: bool) -> None:
    scenario, now = what_ifs.scenario, what_ifs.scenario.regular_workers
    with st.container(key="sweep_findings"):
        found = " ".join(regular_findings(results, now))
        lead = f"**{'So far: ' * is_running}{plain(found)}**  \n" if found else ""
        st.markdown(
            f"{lead}Regulars’ wages are not in the cost, so more of them always look cheaper and no number "
            "wins. Set what each one saves against what you would pay them."
        )
    shown = _with_current(results, values, now, what_ifs.memory.known(scenario))
    chart, table = st.columns([5, 3], gap="medium")
    with chart:
        show_chart(sweep_chart(scenario, values, shown, "Regular workers", {now: "Now"}), "regulars_sweep")
        st.caption(_RANGES)
        _reasons(results, lambda workers: counted(workers, "regular"))
    with table:
        _savings_table(results, scenario)


def _savings_table(results: Mapping[int, Result], scenario: Scenario) -> None:
    amount, word = partial(money, currency=""), period_word(scenario.period_labels)
    unit = f"{scenario.currency} a {word}".strip()
    st.markdown(f"**Wage at which each one pays off** ({plain(unit)})")
    rows = [
        {
            "Regulars": f"{step.fewer:,} to {step.workers:,}",
            "Wage": amount(step.break_even_wage),
            "At least, at most": " to ".join(map(amount, step.proven or ())) or "not yet",
        }
        for step in regular_savings(results)
    ]
    if rows:
        show_table(rows, "savings")
    else:
        st.caption("It is filled in as the plans come in.")


def _with_current(
    results: Mapping[int, Result], values: list[int], now: int | None, current: Result
) -> Mapping[int, Result]:
    """Today's bar stands in the chart from the start."""
    is_known = current.plan is not None and is_worth_showing(current)
    return {now: current, **results} if now is not None and now in values and is_known else results


def _reasons(results: Mapping[int, Result], named: Callable[[int], str]) -> None:
    """Neighbours with the same reason share a line."""
    lines = []
    for reasons, alike in groupby(results, lambda value: results[value].reasons):
        if reasons:
            first, *rest = map(named, alike)
            span = f"{first} to {rest[-1]}" if rest else first
            lines.append(f"- **{plain(span)}**: {plain(' '.join(reasons))}")
    if lines:
        st.warning("**Where there is no plan**\n" + "\n".join(lines[:_MOST_REASONS]), icon=":material/block:")
    if lines[_MOST_REASONS:]:
        st.expander("The reasons for the others").markdown("\n".join(lines[_MOST_REASONS:]))
