"""Music"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import headings, performance
from marc2rdf.mapping.rule import rule, whole_text
from marc2rdf.mapping.rules.rows import TERM_AS_TEXT, captioned
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import Scheme

_MEDIUM_ROLES = {"a": None, "b": "soloist", "d": "doubling", "p": "alternative"}
_TOTALS = {"s": "total of performers", "r": "total of performers beside ensembles", "t": "total of ensembles"}
_INSTRUMENTS = Scheme("instruments", "{}")
_INCIPIT = {
    "a": "work", "b": "movement", "c": "excerpt", "d": "", "e": "role", "m": "voice or instrument", "r": "key",
    "g": "clef", "n": "key signature", "o": "time", "p": "notation", "t": "text", "q": "", "z": "", "y": "",
}  # fmt: skip


@rule(
    "031",
    "".join(_INCIPIT) + "u",
    ignores={"s": "A cataloguer's code for how reliable the notation is."},
    example="031 __$a1$b1$c1$mS$gG-2$oc$p4C8DE$tIm Garten$2pe",
)
def incipit(field: Field, out: Builder) -> None:
    """How a piece begins, as a note."""
    out.note(captioned(field, _INCIPIT), "musical incipit", out.addresses("rdfs:seeAlso", field.all("u")))


@rule("048", "ab", example="048 __$bsa01$aka01")
def coded_instruments(field: Field, out: Builder) -> None:
    """Each instrument or voice, as in 382. The codes of other lists than MARC's stay codes."""
    for code, text in field.subfields:
        if code not in "ab":
            continue
        if "2" in field or not (concept := _INSTRUMENTS.by_code.get(text[:2]) or _INSTRUMENTS.by_code.get(text[0])):
            _details([("bf:code", text), ("bf:qualifier", _MEDIUM_ROLES[code])], [], [], out)
        else:
            _medium(field.with_subfields([(code, concept.english), ("n", text[2:])]), out)


@rule("381", "auv013", example="381 __$0(DE-588)4423016-3$aKonzertstück$vTitelblatt$2gnd")
def distinguishing_characteristic(field: Field, out: Builder) -> None:
    """What else tells the work apart, as a note, with the term's URI as its value."""
    text = whole_text(field, "a")
    heading = headings.resolve(field, out.warn, "topic", join(field.all("a"), "; "))
    value = out.entity(heading) if heading.iri else None
    described = [("rdfs:label", text), ("bf:noteType", "distinguishing characteristic")]
    described += [("dc:source", source) for source in field.all("v")]
    node = out.node("bf:note", "note", described, "bf:Note", links=[("rdf:value", value)] if value else [])
    for url in field.all("u"):
        out.link("rdfs:seeAlso", url, node, otherwise="dc:source")


@rule("382", "abdegnprstv013", example="382 __$0(DE-588)4019791-8$aVioline$n2$2gnd\n382 __$a2$s2$2gnd")
def medium_of_performance(field: Field, out: Builder) -> None:
    """Each instrument or voice. Counts, soloists, doublings, alternatives, totals and notes go on further nodes."""
    groups = performance.media_in(field)
    for group in groups:
        _medium(group, out)
    for code, text in field.subfields:
        if code in _TOTALS:
            _details([("bf:qualifier", _TOTALS[code])], [text], [], out)
    if loose := field.all("3") + ([] if groups else field.all("v")):
        _details([("rdau:P60470", text) for text in loose], [], [], out)


def _medium(field: Field, out: Builder) -> None:
    code, name = next((code, text) for code, text in field.subfields if code in _MEDIUM_ROLES)
    label = f"{name} ({field.get('g')})" if field.get("g") else name
    if not (medium := out.entity(headings.resolve(field, out.warn, "topic", label))):
        return
    if code != "p":
        out.add("rdau:P60537", medium)
    if code != "a" or field.has_any("env"):
        described = [("rdfs:label", label), ("bf:qualifier", _MEDIUM_ROLES[code])]
        described += [("rdau:P60470", note) for note in field.all("v")]
        _details(described, field.all("en"), [("rdau:P60537", medium)], out)


def _details(
    described: list[tuple[str, str | None]], counts: list[str], links: list[tuple[str, str]], out: Builder
) -> None:
    numbers = [("bf:count", _count(text, out)) for text in counts]
    out.node("bf:musicMedium", "medium", described, "bf:MusicMedium", links=numbers + links)


def _count(text: str, out: Builder) -> str:
    is_number = text.isascii() and text.isdigit() and len(text) < 10
    return out.value(str(int(text)), "xsd:integer") if is_number else out.value(text)


@rule("383", "abcde3", example="383 __$bop. 12$eMusterverlag")
def numeric_designation(field: Field, out: Builder) -> None:
    """Serial, opus and thematic index numbers. The index or publisher that they are from is a note."""
    for number in field.all("abc"):
        out.text("rdau:P60315", join([field.get("3"), number], ": "))
    for number, source in "cd", "be":
        if field.get(source):
            out.note(join(field.all(number + source), ", "), "source of numeric designation")


@rule("384", "a3", ignores=TERM_AS_TEXT, example="384 0_$aF-Dur\n384 1_$aG-Dur")
def key(field: Field, out: Builder) -> None:
    """The key. A transposed key (first indicator 1) is a note."""
    if field.indicator1 == "1":
        out.note(whole_text(field, "a"), "transposed key")
    else:
        out.text("rdau:P60580", whole_text(field, "a"))
