"""How much the readers take in. Each limit is checked before the memory is spent."""

from twps_core.files.choices import refusal
from twps_core.scenario import InputError
from twps_core.scenario.tables import MAX_PERIODS, MAX_PRODUCTS

MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_ARCHIVE_FILES = 5_000
# The largest forecast, with a row per product and period and ten columns, fits.
MAX_SHEET_CELLS = 3_000_000
MAX_SHEET_ROWS = 270_000
MAX_SHEET_COLUMNS = 16_384  # As in Excel.
MAX_FORECAST_COLUMNS = 4_000
MAX_FORECAST_DATES = 10_000  # Before days are grouped, or a range is chosen.
MAX_FORECAST_FIGURES = 1_500_000
MAX_FORECAST_TABLES = 100


def check_file_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise refusal(
            f"The file is larger than the limit of {MAX_FILE_BYTES >> 20} MB. Make it smaller.", name
        )


def check_unpacked_size(name: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES >> 20
        raise refusal(f"It unpacks to more than the limit of {limit} MB. Keep only the tables in it.", name)


def check_cell_count(name: str, cells: int, rows: int = 0, columns: int = 0) -> None:
    if rows > MAX_SHEET_ROWS:
        raise too_large(name, f"{MAX_SHEET_ROWS:,} rows")
    if columns > MAX_SHEET_COLUMNS:
        raise too_large(name, f"{MAX_SHEET_COLUMNS:,} columns")
    if cells > MAX_SHEET_CELLS:
        raise too_large(name, f"{MAX_SHEET_CELLS:,} cells")


def check_date_count(count: int) -> None:
    if count > MAX_FORECAST_DATES:
        raise refusal(
            f"There are {count:,} periods, and the limit is {MAX_PERIODS}. Keep only those that you plan for."
        )


def too_large(name: str, limit: str) -> InputError:
    return refusal(
        f"It has more than {limit}, which is past the limits of {MAX_PRODUCTS} products and "
        f"{MAX_PERIODS} periods. Group products into families, or keep fewer periods and columns.",
        name,
    )
