"""Edition and publication"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, imprints, runs
from marc2rdf.mapping.rule import Fields, rule, rule_for_all, statement, texts
from marc2rdf.mapping.rules.record import invalid_date
from marc2rdf.mapping.rules.rows import TERM_AS_TEXT, note, of_part
from marc2rdf.mapping.text import join

_ACTIVITIES = {
    "production": "bf:Production",
    "publication": "bf:Publication",
    "distribution": "bf:Distribution",
    "manufacture": "bf:Manufacture",
    "copyright": "bf:ProvisionActivity",
}
_PARTS = {"a": "bflc:simplePlace", "b": "bflc:simpleAgent", "c": "bflc:simpleDate", "3": "bf:part"}
_MANUFACTURE_IN_260 = {"e": "bflc:simplePlace", "f": "bflc:simpleAgent", "g": "bflc:simpleDate"}

#: RDA's manifestation statements, which are transcribed as they stand.
_STATEMENTS = {
    "a": "rdau:P61152", "b": "rdau:P61146", "c": "rdau:P61153", "d": "rdau:P61144", "e": "rdau:P61148",
    "f": "rdau:P61149", "g": "rdau:P61143", "h": "rdau:P61147", "i": "rdau:P61140", "j": "rdau:P61145",
    "k": "rdau:P61141", "l": "rdau:P61151", "m": "rdau:P61142", "n": "rdau:P61150",
}  # fmt: skip

ROWS = [
    statement("310", "ab", "rdau:P60538", "310 __$amonatlich$b2010-", TERM_AS_TEXT, separator=", "),
    note("321", "ab", "former frequency", "321 __$ajährlich$b1950-1970", TERM_AS_TEXT, separator=", "),
    statement("251", "a", "bf:version", "251 __$aEntwurf", TERM_AS_TEXT),
    note("254", "a", "musical presentation", "254 __$aStudienpartitur"),
    note("258", "ab", "philatelic issue", "258 __$aMusterland$b80 Cent"),
    note("334", "ab", "mode of issuance", "334 __$aeinzelne Einheit", TERM_AS_TEXT),
    note("335", "ab", "extension plan", "335 __$astatic plan", TERM_AS_TEXT),
    texts("881", _STATEMENTS, "881 __$cHeckenbuch von Erika Beispiel$fUlm 2019", {"3": "The part that they stand on."}),
    texts("362", {"a": "rdau:P60533", "z": "rdau:P60135"}, "362 0_$a1.1964 - 36.1999"),
]


@rule("250", "ab3", example="250 __$a2., erweiterte Auflage")
def edition(field: Field, out: Builder) -> None:
    """The edition statement, after the part that `$3` limits it to. A second `$a` is a statement of its own."""
    editions: list[str] = []
    for code, text in field.subfields:
        if code == "b" and editions:
            editions[-1] += f" {text}"
        elif code in "ab":
            editions.append(text)
    for text in editions:
        out.text("bibo:edition", of_part(field, text))


@rule_for_all("260 264", "abcdefgkl3", example="264 31$aUlm$aWien$bMusterverlag$c2019\n264 _4$c© 2018")
def imprint(fields: Fields, out: Builder) -> None:
    """Each statement is a provision activity. The current publication, else every one, is also stated flatly.

    Where none is marked as current, one that `$3` limits to a time that is over gives way to the others.
    The first indicator 2 is "intervening" if the record has an earliest statement before it in time, else "earlier".
    The imprint gives the year, and the end of a closed run, if 008 has no dates. "[s.l.]", "[s.n.]" and their RDA
    wordings stay on the activity alone, as do "[Wechselnde Verlage]" and the others of
    `vocab/imprint-placeholders.tsv`.
    """
    if len(fields) == 1:
        found = fields.each(_only_imprint)
    else:
        found = fields.each(_activity)
        fields.at(imprints.standing(found)).each(_flat_imprint)
    if years := imprints.years(found, fields.record.control("008")):
        out.typed("dcterms:issued", years.issued, "xsd:gYear")
        out.typed("schema:endDate", years.ended, "xsd:gYear")


def _only_imprint(field: Field, out: Builder) -> imprints.Imprint:
    found = _activity(field, out)
    if found.function == "publication":
        _flat_imprint(field, out)
    return found


def _activity(field: Field, out: Builder) -> imprints.Imprint:
    found = imprints.read(field)
    if found.function == "copyright":
        for text in field.all("c"):
            out.typed("dcterms:dateCopyrighted", dates.year_in(text), "xsd:gYear")
            if not imprints.is_only_a_copyright_year(text):
                out.note(text, "copyright date")
        if not field.has_any("ab"):
            return found
    if described := [(_PARTS[code], text) for code, text in imprints.parts(field)]:
        if field.indicator1 in ("2", "3"):
            described.append(("bf:qualifier", imprints.sequence(field)))
        out.node("bf:provisionActivity", "provision", described, _ACTIVITIES[found.function])
    if field.tag == "260" and field.has_any("efg"):
        described = [(_MANUFACTURE_IN_260[code], text.strip("() ")) for code, text in field.subfields if code in "efg"]
        out.node("bf:provisionActivity", "provision", described, "bf:Manufacture")
    if field.tag == "260":
        out.note(join(field.all("dkl"), "; "), "publisher's number")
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


@rule_for_all(
    "363",
    "abcdefghijklmuvz",
    ignores={"x": "Not meant for the public."},
    example="363 00$81.1\\x$a1$i1964\n363 10$81.2\\x$a20$i1983\n363 01$82.1\\x$a21$i1990",
)
def numbering(fields: Fields, out: Builder) -> None:
    """The number and date of a serial's first issue, and of its last unless it goes on.

    Each of several runs is a note with its own first and last issue. Where 362 shows, by "Nachgewiesen" or "[?]", that
    there may be earlier or later ones, a note names the issue as the earliest or latest that is known.
    """
    found = runs.of(fields.each(_issue))
    last = found[-1].last if found[-1].last and fields.record.control("008")[6:7] != "c" else None
    for predicate, text in _ends(runs.Run(found[0].first, last)):
        out.text(predicate, text)
    may_start_earlier, may_end_later = runs.only_known_ends(fields.record)
    if may_start_earlier and found[0].first:
        out.note(str(found[0].first), "earliest known issue")
    if may_end_later and last:
        out.note(str(last), "latest known issue")
    for run in found if len(found) > 1 or found[0].last != last else ():
        out.node("bf:note", "note", [("rdfs:label", str(run)), ("bf:noteType", "run"), *_ends(run)], "bf:Note")


def _issue(field: Field, out: Builder) -> runs.Issue:
    out.text("rdau:P60135", field.get("z"))
    return runs.issue(field)


def _ends(run: runs.Run) -> list[tuple[str, str]]:
    said = []
    if first := run.first:
        said += [("rdau:P60499", first.number), ("rdau:P60501", first.date)]
        said += [("rdau:P60820", first.other_number), ("rdau:P60818", first.other_date)]
    if last := run.last:
        said += [("rdau:P60500", last.number), ("rdau:P60502", last.date)]
        said += [("rdau:P60821", last.other_number), ("rdau:P60819", last.other_date)]
    return said
