"""Which fields an 883 speaks of, and how sure it is."""

import re

from marc2rdf.mapping.field import Field
from marc2rdf.record import RawField

#: The link numbers in a field's `$8` of type p.
provenance_links = re.compile(r"\x1f8 *0*([0-9]+)(?:\.[0-9]+)?\\p").findall
_DECIMAL = re.compile(r"([0-9]*)(?:[.,]([0-9]*))?")


def confidence(text: str) -> str | None:
    """As a decimal between 0 and 1, in the canonical form in which stores give it back."""
    match = _DECIMAL.fullmatch(text)
    if not match or not text.strip(".,"):
        return None
    whole, fraction = match[1].lstrip("0") or "0", (match[2] or "").rstrip("0")[:18]
    value = f"{whole}.{fraction}" if fraction else whole
    return value if float(value) <= 1 else None


def doubtful_links(fields: list[RawField], minimum: float) -> dict[str, bool]:
    """For each link number, whether every 883 that has it is less sure than `minimum`."""
    doubtful: dict[str, bool] = {}
    for tag, data in fields:
        if tag == "883":
            value = confidence(Field(tag, data).get("c") or "")
            for link in provenance_links(data):
                doubtful[link] = doubtful.get(link, True) and value is not None and float(value) < minimum
    return doubtful


def is_doubtful(data: str, doubtful: dict[str, bool]) -> bool:
    verdicts = [doubtful[link] for link in provenance_links(data) if link in doubtful]
    return bool(verdicts) and all(verdicts)
