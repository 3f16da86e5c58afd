"""Price and availability"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates
from marc2rdf.mapping.rule import rule, whole_text
from marc2rdf.mapping.rules.rows import captioned
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import Scheme

_AVAILABILITY = Scheme("availability", "{}")
_MARKET = {"j": "country", "k": "country", "m": "agency"}
_PRICE = {"a": "price type", "d": "unit", "e": "", "f": "from", "g": "until", "h": "tax", "i": "tax"} | _MARKET
_SUPPLY = {
    "a": "short title",
    "b": "published",
    "d": "expected",
    "e": "",
    "f": "discount category",
    "g": "out of print since",
} | _MARKET


@rule("037", "abcdefgn3", example="037 __$a4711$bMusterversand$cEUR 5")
def source_of_acquisition(field: Field, out: Builder) -> None:
    """A note on where the resource can be had, and under which number. A price that stands alone is the resource's."""
    if field.has_any("abdefgn3"):
        out.note(whole_text(field, "abcdefgn"), "source of acquisition")
    else:
        out.text("rdau:P60521", whole_text(field, "c"))


@rule("365", "bc" + "".join(_PRICE), example="365 __$b19.95$cEUR$f20240101")
def price(field: Field, out: Builder) -> None:
    """The price, and a note on where and when it holds."""
    out.text("rdau:P60521", " ".join(field.all("bc")))
    out.note(captioned(_with_readable_days(field, "fg"), _PRICE), "trade price")


@rule("366", "c" + "".join(_SUPPLY), example="366 __$cOP 20250103$2onixas")
def availability(field: Field, out: Builder) -> None:
    """A note on whether the trade can supply it: the meaning of ONIX's code, the code, and the day of the report."""
    status = field.get("c") or ""
    code, reported = status[:2], status[2:].lstrip()
    day, links = dates.day(reported), []
    if (concept := _AVAILABILITY.by_code.get(code)) and (day or not reported):
        status, links = concept.english, [("bf:code", out.value(code))]
        links += [("dcterms:date", out.value(day, "xsd:date"))] if day else []
    out.note(join([status, captioned(_with_readable_days(field, "bdg"), _SUPPLY)], "; "), "trade availability", links)


def _with_readable_days(field: Field, codes: str) -> Field:
    return field.with_subfields(
        (code, dates.readable(text) if code in codes else text) for code, text in field.subfields
    )
