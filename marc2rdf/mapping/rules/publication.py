"""Edition and publication"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, headings, imprints, roles
from marc2rdf.mapping.rule import Fields, rule, rule_for_all, statement, texts
from marc2rdf.mapping.rules.record import invalid_date
from marc2rdf.mapping.text import join

_ACTIVITIES = {
    "production": "bf:Production",
    "publication": "bf:Publication",
    "distribution": "bf:Distribution",
    "manufacture": "bf:Manufacture",
    "copyright": "bf:ProvisionActivity",
}
_SEQUENCES = {"2": "intervening", "3": "current"}
_PARTS = {"a": "bflc:simplePlace", "b": "bflc:simpleAgent", "c": "bflc:simpleDate", "3": "bf:part"}
_MANUFACTURE_IN_260 = {"e": "bflc:simplePlace", "f": "bflc:simpleAgent", "g": "bflc:simpleDate"}

ROWS = [
    statement("250", "ab", "bibo:edition", "250 __$a2., erweiterte Auflage", separator=" "),
    statement("310 321", "ab", "rdau:P60538", "310 __$amonatlich$b2010-", separator=", "),
    texts("362", {"a": "rdau:P60533", "z": "rdau:P60135"}, "362 0_$a1.1964 - 36.1999"),
]


@rule_for_all("260 264", "abcefg3", example="264 31$aUlm$aWien$bMusterverlag$c2019\n264 _4$c© 2018")
def imprint(fields: Fields, out: Builder) -> None:
    """Each statement is a provision activity. The current publication, else every one, is also stated flatly.

    It gives the year, and the end of a closed run, if 008 has no dates. "[s.l.]", "[s.n.]" and their RDA wordings stay
    on the activity alone.
    """
    found = fields.each(_activity)
    fields.at(imprints.standing(found)).each(_flat_imprint)
    years = imprints.years(found, fields.record.control("008"))
    out.typed("dcterms:issued", years.issued, "xsd:gYear")
    out.typed("schema:endDate", years.ended, "xsd:gYear")


def _activity(field: Field, out: Builder) -> imprints.Imprint:
    found = imprints.read(field)
    if found.function == "copyright":
        for text in field.all("c"):
            out.typed("dcterms:dateCopyrighted", year := dates.year_in(text), "xsd:gYear")
            if not year:
                out.note(text, "copyright date")
        if not field.all("ab"):
            return found
    if described := [(_PARTS[code], text) for code, text in imprints.parts(field)]:
        sequence = ("bf:qualifier", _SEQUENCES.get(field.indicator1))
        out.node("bf:provisionActivity", "provision", [*described, sequence], _ACTIVITIES[found.function])
    if field.tag == "260" and field.all("efg"):
        described = [(_MANUFACTURE_IN_260[code], text.strip("() ")) for code, text in field.subfields if code in "efg"]
        out.node("bf:provisionActivity", "provision", described, "bf:Manufacture")
    return found


def _flat_imprint(field: Field, out: Builder) -> None:
    whole = ""
    for code, text in imprints.known_places_and_names(field):
        out.text("rdau:P60163" if code == "a" else "dc:publisher", text)
        whole = f"{whole} {';' if code == 'a' else ':'} {text}" if whole else text
    out.text("rdau:P60333", whole)


@rule("263", "a", example="263 __$a202602")
def projected_date(field: Field, out: Builder) -> None:
    """The month in which an announced title is to appear."""
    for text in field.all("a"):
        if day := dates.day(text):
            out.typed("bflc:projectedProvisionDate", day, "xsd:date")
        elif day := dates.day(f"{text}01") or dates.day_entered(f"{text}01", ""):
            out.typed("bflc:projectedProvisionDate", day[:7], "xsd:gYearMonth")
        else:
            invalid_date("bflc:projectedProvisionDate", text, "263", out)


@rule("363", "abcdefijkluv", example="363 00$81.1\\x$a1$i1964\n363 10$81.2\\x$a36$i1999")
def sequence(field: Field, out: Builder) -> None:
    """The number and date of a serial's first (first indicator 0) or last (1) issue."""
    last = field.indicator1 == "1"
    parts = (text.zfill(2) if (text := field.get(code)) and text.isdigit() else text for code in "ijklv")
    out.text("rdau:P60500" if last else "rdau:P60499", ", ".join(field.all("uabcdef")))
    out.text("rdau:P60502" if last else "rdau:P60501", "-".join(filter(None, parts)))


@rule("365 366 037", "abcdefgn", example="365 __$b19.95$cEUR\n366 __$cOP 20250103$2onixas")
def trade(field: Field, out: Builder) -> None:
    """The price (365), and notes on availability (366) and on the source of acquisition (037)."""
    if field.tag == "365":
        out.text("rdau:P60521", " ".join(field.all("bc")))
        out.note(join(field.all("adefgn"), "; "), "trade price")
    else:
        out.note(
            join(field.all("abcdefgn"), "; "), "trade availability" if field.tag == "366" else "source of acquisition"
        )


@rule(
    "257 370 751 752",
    "abcdefghi014",
    example="751 __$0(DE-588)4061529-7$aUlm$eVerbreitungsort$4dbp\n370 __$gWien",
)
def associated_place(field: Field, out: Builder) -> None:
    """A place, by its role if it has one, else as the place of origin."""
    codes, terms = roles.relators(field, out.warn)
    if field.tag in ("257", "370"):
        names = field.all("acfg")
        # `$0` can only be told to a place if there is just one.
        places = [headings.Heading("place", name) for name in names]
        if len(names) <= 1:
            places = [headings.resolve(field, out.warn, "place", "".join(names))]
    else:
        places = [headings.resolve(field, out.warn)]
    role = join(terms + field.all("i"), "; ")
    for place in filter(None, map(out.entity, places)):
        for predicate in [f"marcRole:{code}" for code in codes] or ["bf:originPlace"]:
            out.add(predicate, place)
        if role:
            out.note(role, "role of a place", [("bf:place", place)])
