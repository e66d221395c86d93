"""Recognise the numbers that instruments and data sets write for a missing value."""

import numpy as np

from ...validate import Floats
from ..step2_dialect import Row

NO_CODES = "# Missing values: none"
_CODES = (-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -999999)


def find_codes(values: Floats) -> Floats:
    """The distinct values that stand for no reading.

    Instruments send 9.9E+37 when out of range. A run of nines such as -9999 counts
    only if it lies further below the other values than they are spread.
    """
    overload = (abs(values) >= 9.9e37) & (abs(values) < 9.92e37)
    codes = np.unique(values[overload])
    lowest = np.fmin.reduce(values[~overload], initial=0)
    if lowest in _CODES:
        rest = values[~overload & (values > lowest)]
        if rest.size and 0 < np.ptp(rest) < rest.min() - lowest:
            codes = np.append(lowest, codes)
    return codes


def blank_codes(values: Floats, around: list[Row], notes: list[str]) -> None:
    """Turn codes into NaN, in place, unless the rows `around` the data forbid it."""
    codes = find_codes(values)
    if codes.size and not any(NO_CODES in " ".join(row) for row in around):
        values[np.isin(values, codes)] = np.nan
        notes.append(
            f"{codes[0]:g} was taken as the code for a missing value; if it is a "
            f"reading, put the line {NO_CODES!r} at the top of the file."
        )
