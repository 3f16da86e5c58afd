"""Standard numbers and their check digits."""

import re
from itertools import accumulate

IDN = re.compile(r"[0-9]{8,9}[0-9X]")
GND_NUMBER = re.compile(r"[0-9]{8,9}[0-9X]|[0-9]{1,9}-[0-9X]")
ZDB_NUMBER = re.compile(r"[0-9]{1,9}-[0-9X]")
ISSN = re.compile(r"([0-9]{4})[- ]?([0-9]{3}[0-9X])")
_ISBN = re.compile(r"(?:ISBN:? ?)?((?:[0-9][- ]?){12}[0-9]|(?:[0-9][- ]?){9}[0-9Xx])(?![0-9])\s*(.*)")
_LCCN = r"([a-z]{0,3})(?:([0-9]{8}|[0-9]{10})|([0-9]{2}|[0-9]{4})-([0-9]{1,6}))"
_PUBLISHER_NUMBER = re.compile(
    r"(?:((?i:[^\d:]*?(?:nummer|number|nr\b\.?|\bno\.|\bno(?=:)))|[^\d:]*[a-z][^\d:]*?(?= ?: ))(?: ?: ?| |(?<=\.)))?"
    r"(.+?)(?: \(([^()\d]{2,})\))?"
)
_CHECK_DIGITS = "0123456789X"
_DIGIT_VALUES = bytes.maketrans(b"0123456789", bytes(range(10)))


def _weighted_sum(digits: str) -> int:
    """With the weights 2, 3, 4… from the right: the sum of the running sums from the left, and the last once more."""
    sums = [*accumulate(digits.encode().translate(_DIGIT_VALUES))]
    return sum(sums) + sums[-1]


def has_right_check_digit(number: str) -> bool:
    """For an IDN, a GND or ZDB number; without hyphens, for an ISBN-10 or ISSN too."""
    if number[-2] == "-":
        return _CHECK_DIGITS[_weighted_sum(number[:-2]) % 11] == number[-1]
    return _CHECK_DIGITS[-_weighted_sum(number[:-1]) % 11] == number[-1]


def with_ean_check_digit(twelve_digits: str) -> str:
    values = twelve_digits.encode().translate(_DIGIT_VALUES)
    return f"{twelve_digits}{-(sum(values) + 2 * sum(values[1::2])) % 10}"


def normal_lccn(text: str) -> str | None:
    """As the Library of Congress normalises it: no blanks or suffixes, and six digits after the year."""
    match = re.fullmatch(_LCCN, text.partition("/")[0].replace(" ", "").lower())
    return match[1] + (match[2] or match[3] + match[4].zfill(6)) if match else None


def oclc_number(text: str) -> str | None:
    """Without its prefix and leading zeros."""
    digits = text.lower().removeprefix("ocl7").lstrip("ocmn 0")
    return digits if digits.isascii() and digits.isdigit() else None


def split_publisher_number(text: str) -> tuple[str | None, str, str | None]:
    """The caption, the number and a remark: "Best.-Nr.: 4711 (Partitur)"."""
    match = _PUBLISHER_NUMBER.fullmatch(text)
    return (match[1], match[2], match[3]) if match else (None, text, None)


def split_isbn(text: str) -> tuple[str, str] | None:
    """The bare ISBN, and the qualifier that older records have after it."""
    if len(text) == 13 and text.isdigit() and text.isascii():
        return text, ""
    match = _ISBN.match(text)
    return (match[1].replace("-", "").replace(" ", "").upper(), match[2]) if match else None
