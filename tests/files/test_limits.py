"""Past a limit, a file is refused by name, and before memory is spent on it."""

import cProfile
import datetime as dt
import io
import pstats
import tracemalloc
import zipfile

import pytest

from tests.files.forecasts import demand, problem, read
from tests.files.spreadsheets import xlsx
from twps_core import InputError, load_scenario
from twps_core.files import read_tables

MB = 2**20


def refusal_and_memory(read):
    tracemalloc.start()
    try:
        with pytest.raises(InputError) as raised:
            read()
        return str(raised.value), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_a_large_file_is_not_opened(tmp_path):
    with (tmp_path / "demand.csv").open("wb") as file:
        file.truncate(51 * MB)
    message, memory = refusal_and_memory(lambda: load_scenario(tmp_path))
    assert "50 MB" in message
    assert memory < 5 * MB


@pytest.mark.parametrize(
    ("members", "megabytes", "limit"),
    [(["demand.csv"], 51, "50 MB"), (["xl/workbook.xml", "xl/worksheets/sheet1.xml"], 101, "200 MB")],
)
def test_an_archive_that_unpacks_large_is_not_unpacked(members, megabytes, limit):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for member in members:
            archive.writestr(member, bytes(megabytes * MB))
    data = buffer.getvalue()
    message, memory = refusal_and_memory(lambda: read_tables({"plant": data}))
    assert limit in message
    assert memory < 5 * MB
    assert limit in problem(data).message


def test_a_stray_cell_far_away_is_named():
    data = xlsx({"demand": [["product", "Jan", "Feb"], ["Desk", 1, 2]]}, far_cell="XFD1048576")
    message, memory = refusal_and_memory(lambda: read_tables({"plant.xlsx": data}))
    assert "XFD1048576" in message
    assert memory < 5 * MB
    assert "XFD1048576" in problem(data).message


def test_too_many_rows_are_not_read():
    data = b"product,Jan\n" + b"A,1\n" * 300_000
    message, memory = refusal_and_memory(lambda: read_tables({"demand.csv": data}))
    assert "270,000 rows" in message
    assert memory < 10 * MB


def table(products, periods):
    header = "product," + ",".join(f"P{t + 1}" for t in range(periods))
    return "\n".join([header, *(f"Part {p}" + f",{p + 1000}" * periods for p in range(products))]).encode()


@pytest.mark.parametrize(
    ("products", "periods", "limit"),
    [(501, 2, "500"), (5000, 2, "500"), (5000, 12, "500"), (1, 521, "520"), (1, 900, "520")],
)
def test_too_many_products_or_periods(tmp_path, products, periods, limit):
    (tmp_path / "demand.csv").write_bytes(table(products, periods))
    with pytest.raises(InputError, match=f"limit is {limit}"):
        load_scenario(tmp_path)
    assert f"limit is {limit}" in problem(table(products, periods)).message


def test_a_range_brings_a_long_forecast_within_the_limit():
    assert demand(table(1, 900), first="P899") == "P899,P900|Part 0,1000,1000"


def name(number):
    return "x" + "".join(chr(ord("a") + int(digit)) for digit in str(number))


def day(number):
    return dt.date(2027, 1, 4) + dt.timedelta(number)


def lines(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def wide(count):
    return lines(["Item", *map(name, range(count))], ["A", *range(100, 100 + count)])


def many_named(count):
    return lines(["Item", "Month", "Qty"], *([name(n), day(n % 12), n] for n in range(count)))


def many_periods(count):
    return lines(["Date", "Qty"], *([day(n), n] for n in range(count)))


def many_tables(count):
    return b"Plan\nItem,Jan,Feb\nA,1,2\n\n" * count


def many_labels(count):
    rows = ([day(t // 2), *(name((t * n) % 3) for n in range(count)), t] for t in range(20))
    return lines(["Date", *map(name, range(count)), "Qty"], *rows)


def order_lines(count):
    rows = ([f"SO{n}", name(n % 7), day(n % 101), n % 89] for n in range(count))
    return lines(["Order", "Item", "Date", "Qty"], *rows)


def subtotals(count):
    rows = (row for n in range(count) for row in (["A", day(n % 99), n], ["A total", "", n]))
    return lines(["Item", "Date", "Qty"], *rows)


@pytest.mark.parametrize(
    ("shape", "count", "limit"),
    [
        (wide, 200_000, "16,384 columns"),
        (wide, 4_001, "4,000 columns"),
        (many_named, 10_001, "limit is 500"),
        (many_periods, 10_001, "limit is 520"),
        (many_tables, 5_000, "100 tables"),
    ],
)
def test_a_file_past_a_limit_is_refused_in_little_memory(shape, count, limit):
    data = shape(count)
    read(shape(3))  # Month names are loaded on first use.
    tracemalloc.start()
    try:
        assert limit in problem(data).message
        assert tracemalloc.get_traced_memory()[1] < 30 * MB
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("shape", [wide, many_named, many_periods, many_labels, order_lines, subtotals])
def test_the_work_grows_in_line_with_the_size(shape):
    def calls(count):
        data, profile = shape(count), cProfile.Profile()
        read(data)
        profile.runcall(read, data)
        return pstats.Stats(profile).total_calls

    assert calls(480) < 5 * calls(120)


def test_too_many_days_are_offered_in_groups():
    assert problem(many_periods(600)).option == "group"
    assert demand(many_periods(600), group="month").startswith("Jan 2027,Feb 2027")
