"""A known forecast, laid out in random mixes of everyday shapes, is read as it is or asked about."""

import datetime as dt
import random
from itertools import accumulate

import pytest

from tests.files.forecasts import read
from twps_core.files.choices import Question
from twps_core.files.forecast import Role

PRODUCTS = ["Lamp", "Fan", "Kettle", "Desk 120", "Büroschrank", "X-7", "مكتب", "Stool"]
# The reader has no word of the last language, so there only numbers and structure can tell.
LANGUAGES = [
    "Item|Month|Qty|Amt|Key figure|Forecast|Stock|Budget|Total|Cumulative|Week no|Year|Ordered|in 000s",
    "Artikel|Monat|Menge|Wert|Kennzahl|Prognose|Bestand|Plan|Summe|kumuliert|KW|Jahr|Bestellt|in Tsd.",
    "Toode|Kuu|Kogus|Raha|Näitaja|Ennustus|Laoseis|Eelarve|Kokku|Jooksev|Nädal|Aasta|Tellitud|(x 1000)",
]
WORDS = "product period units money kind forecast stock budget total running week year ordered thousands"
EXTRAS = (
    "money",
    "key figures",
    "second version",
    "total of periods",
    "total of products",
    "subtotals",
    "running total",
    "week numbers",
    "order dates",
    "blank product",
    "labels once",
    "capitals",
    "thousands",
    "title",
    "shuffled",
)


def labels_in(style, count):
    months = [dt.date(2026 + (9 + t) // 12, (9 + t) % 12 + 1, 1) for t in range(count)]
    if style == "week":
        return [str(dt.date(2027, 3, 1) + dt.timedelta(7 * t)) for t in range(count)]
    return [month.strftime(style) for month in months]


class Mix:
    """`demand` is the forecast, and `rows` the file. `answers` are what its author would reply."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.word = dict(zip(WORDS.split(), rng.choice(LANGUAGES).split("|"), strict=True))
        self.extras = set(rng.sample(EXTRAS, rng.randint(0, 4)))
        self.style = rng.choice(["%b %Y", "%Y-%m", "%b-%y", "0%m.%Y", "week", "%b|%Y"])
        self.labels = labels_in(self.style, rng.randint(4, 14))
        names = rng.sample(PRODUCTS, rng.randint(2, 5))
        self.demand = {name: self.figures() for name in names}
        self.scale = 1000 if "thousands" in self.extras else 1
        self.rows = rng.choice([self.as_list, self.down, self.across][: 2 if "|" in self.style else 3])()
        if self.extras & {"title", "thousands"}:
            self.rows[:0] = [[f"Plan {self.word['thousands'] if self.scale > 1 else ''}"], []]

    def figures(self):
        level = self.rng.randint(200, 3000)
        return [self.rng.randint(level // 2, level) for _ in self.labels]

    def series(self):
        """The products, among rows that are made from them."""
        word, rows = self.word, list(self.demand.items())

        def summed(parts):
            return [sum(each) for each in zip(*(figures for _, figures in parts), strict=True)]

        total = summed(rows)
        if "subtotals" in self.extras and len(rows) > 2:
            rows = [("Indoor", summed(rows[:2])), *rows[:2], ("Outdoor", summed(rows[2:])), *rows[2:]]
        if "total of products" in self.extras:
            rows.append((word["total"], total))
        if "running total" in self.extras:
            rows.append((word["running"], list(accumulate(total))))
        if "week numbers" in self.extras and self.style == "week":
            rows.insert(0, (word["week"], [9 + t for t in range(len(total))]))
        return rows

    def kinds(self, figures):
        others = [
            self.word[x]
            for x, extra in (("stock", "key figures"), ("budget", "second version"))
            if extra in self.extras
        ]
        return [(self.word["forecast"], figures), *((name, self.figures()) for name in others)]

    def across(self):
        word, has_kinds = self.word, bool(self.extras & {"key figures", "second version"})
        series = list(self.demand.items()) if has_kinds or "money" in self.extras else self.series()
        measures = [f" {word['units']}", f" {word['money']}"] if "money" in self.extras else [""]
        periods = [
            *self.labels,
            *[self.rng.choice([word["total"], "FY27"])] * ("total of periods" in self.extras),
        ]
        rows = [[word["product"], *[word["kind"]] * has_kinds, *(x + m for x in periods for m in measures)]]
        for price, (name, own) in enumerate(series, 3):
            for place, (kind, figures) in enumerate(self.kinds(own)):
                cells = [
                    x * factor
                    for x in [*figures, sum(figures)][: len(periods)]
                    for factor in (1, price)[: len(measures)]
                ]
                label = "" if place and "labels once" in self.extras else name
                rows.append([label, *[kind] * has_kinds, *cells])
        return rows

    def period_headings(self):
        return [self.word["period"], *[self.word["year"]] * ("|" in self.style)]

    def down(self):
        names, columns = zip(*self.series(), strict=True)
        rows = [[*label.split("|"), *cells] for label, *cells in zip(self.labels, *columns, strict=True)]
        if "shuffled" in self.extras and "running total" not in self.extras:
            rows.reverse()
        if "total of periods" in self.extras:
            rows.append([self.word["total"], *[""] * ("|" in self.style), *map(sum, columns)])
        return [[*self.period_headings(), *names], *rows]

    def as_list(self):
        word, extras, rng = self.word, self.extras, self.rng
        has_kinds, rows = bool(extras & {"key figures", "second version"}), []
        is_pivot = "labels once" in extras and not extras & {"shuffled", "blank product", "order dates"}
        if "blank product" in extras:
            self.demand[""] = self.figures()
        for price, (name, own) in enumerate(self.demand.items(), 3):
            for place, (kind, figures) in enumerate(self.kinds(own)):
                for t, (label, figure) in enumerate(zip(self.labels, figures, strict=True)):
                    written = name.upper() if "capitals" in extras and t == 2 else name
                    ordered = dt.date(2026, 1, 1) + dt.timedelta(rng.randint(0, 200))
                    rows.append(
                        [
                            *[ordered] * ("order dates" in extras),
                            "" if is_pivot and (t or place) else written,
                            *[kind] * has_kinds,
                            *label.split("|"),
                            figure,
                            *[figure * price] * ("money" in extras),
                        ]
                    )
        if "shuffled" in extras:
            rng.shuffle(rows)
        before = [
            *[word["ordered"]] * ("order dates" in extras),
            word["product"],
            *[word["kind"]] * has_kinds,
        ]
        return [
            [*before, *self.period_headings(), word["units"], *[word["money"]] * ("money" in extras)],
            *rows,
        ]

    def answer(self, question):
        """What the file's author would say, among the answers offered."""
        word = self.word
        true = {word["forecast"], word["units"], word["period"], "drop", "apart", str(self.scale)}
        if question.option == "drop":
            return {"keep" if question.answers[0] in self.demand else "drop": question.answers}
        if "totals" in question.other_options:
            return {"totals": "drop"}
        (answer,) = true.intersection(question.answers)
        is_several = question.option in ("value", "period")
        return {question.option: (answer,) if is_several else int(answer) if answer.isdecimal() else answer}


def outcome(mix):
    file = "\n".join(";".join(map(str, row)) for row in mix.rows).encode()
    choices, questions = {}, 0
    while (forecast := read(file, **choices)).demand is None:
        (question,) = forecast.problems
        assert isinstance(question, Question), (question, file.decode())
        questions += 1
        assert questions < 6, (question, file.decode())
        for option, answer in mix.answer(question).items():
            choices[option] = (*choices.get(option, ()), *answer) if isinstance(answer, tuple) else answer
    return forecast, questions, file.decode()


@pytest.mark.parametrize("first_seed", range(0, 400, 100))
def test_the_outcome_is_the_forecast_or_a_question_whose_answer_gives_it(first_seed):
    for seed in range(first_seed, first_seed + 100):
        mix = Mix(seed)
        forecast, questions, file = outcome(mix)
        known = {(x or "(blank)").casefold(): [n * mix.scale for n in row] for x, row in mix.demand.items()}
        assert {name.casefold(): row for name, *row in forecast.demand.rows} == known, file
        assert mix.extras - {"title", "shuffled"} or not questions, file
        (table,) = forecast.tables
        cells = [
            (row.text(column), mark)
            for row in table.shown_rows
            for column, mark in zip(table.shown_columns, table.of_cells(row), strict=True)
        ]
        assert all(mark for _, mark in cells), file
        figures = [text for text, mark in cells if mark is Role.DEMAND]
        if table.is_shown_whole:
            marked = sum(int(figure) for figure in figures if figure.isdecimal())
            assert marked * mix.scale == sum(map(sum, known.values())), file
