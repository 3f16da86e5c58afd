"""The GND: categories, works, music and notes"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import gnd, headings, performance
from marc2rdf.mapping.rules.authority import gnd_rule, other_files
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import AREAS, GND_CATEGORIES

_TERMS = {"260": "gndo:complexSeeReferenceSubject", "380": "gndo:formOfWorkAndExpression"}
_TOTALS = {"s": "gndo:totalNumberOfPerformers", "t": "gndo:totalNumberOfEnsembles"}
_DESIGNATIONS = {
    "a": "gndo:serialNumericDesignationOfMusicalWork",
    "b": "gndo:opusNumericDesignationOfMusicalWork",
    "c": "gndo:thematicIndexNumericDesignationOfMusicalWork",
}
_GERMAN_TEXTS = {"677": "gndo:definition", "679": "gndo:definition", "680": "gndo:usingInstructions"}


@gnd_rule("043 065", "ac", example="043 __$cXA-DE\n065 __$a32.4$2sswd")
def area_and_category(field: Field, out: Builder) -> None:
    """The GND's area codes (043) and subject categories (065). An unknown code is a note."""
    predicate, scheme, name = (
        ("gndo:geographicAreaCode", AREAS, "area code")
        if field.tag == "043"
        else ("gndo:gndSubjectCategory", GND_CATEGORIES, "subject category")
    )
    for code in field.all("ac"):
        if code in scheme.by_code:
            out.concept(predicate, scheme.by_code[code])
        else:
            out.warn("unknown code", f"{name} {code!r} in {field.tag}")
            out.note(code, name)


@gnd_rule("083", "abz9", example="083 04$a635$9d:3$9t:2007-01-01$222/ger")
def dewey(field: Field, out: Builder) -> None:
    """A DDC class, by how well it fits (`$9 d:`). Without that degree it is a `bf:Classification`."""
    number, table = field.get("a") or "", field.get("z")
    degree = next((degree for degree in gnd.local(field, "d") if degree in ("1", "2", "3", "4")), None)
    if degree and number.replace(".", "").isdigit() and not field.get("b"):
        notation = f"{table}--{number}" if table else number
        out.link(f"gndo:relatedDdcWithDegreeOfDeterminacy{degree}", f"http://dewey.info/class/{notation}/")
    else:
        other_files.classification(field, out)


@gnd_rule("260 380", "agx019", example="130 _0$aGartenlied\n380 __$0(DE-588)4035669-3$aLied$2gnd")
def term(field: Field, out: Builder) -> None:
    """The headings to use in place of this one (260), and the form of a work (380)."""
    out.add(_TERMS[field.tag], out.entity(headings.resolve(gnd.standard(field), out.warn, "topic")))


@gnd_rule(
    "382", "abdegnpstv019", example="130 _0$aGartenlied\n382 __$0(DE-588)4019791-8$aVioline$n2$2gnd\n382 __$s2$2gnd"
)
def medium_of_performance(field: Field, out: Builder) -> None:
    """Each instrument or voice, linked and as text. Its count and remarks go on a node that has it as `rdf:value`."""
    field = gnd.standard(field)
    for part in performance.media_in(field):
        name = join(part.all("abdp"), ", ") + "".join(f" ({addition})" for addition in part.all("g"))
        if part.get("p"):
            out.text("gndo:alternativeMediumOfPerformance", name)
            continue
        medium = out.entity(headings.resolve(part, out.warn, "topic", name))
        out.add("gndo:mediumOfPerformance", medium)
        out.text("gndo:mediumOfPerformanceAsLiteral", name)
        details = [
            ("gndo:numberOfPerformersOfTheSameMedium", part.get("n")),
            ("gndo:numberOfEnsemblesOfTheSameType", part.get("e")),
            ("rdau:P60470", join(part.all("v") + gnd.local(field, "v"), "; ")),
        ]
        if medium and any(text for _, text in details):
            out.node("gndo:mediumOfPerformance", "medium", details, links=[("rdf:value", medium)])
    for code, predicate in _TOTALS.items():
        out.text(predicate, field.get(code))


@gnd_rule("383 384", "abc", example="130 _0$aGartenlied\n383 __$bop. 12\n384 0_$aF-Dur")
def number_and_key(field: Field, out: Builder) -> None:
    """The serial, opus and thematic index numbers of a musical work, and its key or that of a version."""
    key = "gndo:keyOfTheVersion" if field.indicator1 == "1" else "gndo:keyOfTheWork"
    for code, text in field.subfields:
        if code in _DESIGNATIONS:
            out.text(_DESIGNATIONS[code] if field.tag == "383" else key, text)


@gnd_rule("672 692", "abf", ignores={"0w": "The numbers of the title."}, example="672 _0$aDie Gärten der Stadt$f2020")
def publication(field: Field, out: Builder) -> None:
    """A title that helps to tell the entity from others, with its year."""
    out.text("gndo:publication", join([join(field.all("ab"), " : "), field.get("f")], ", "))


@gnd_rule("677 679 680", "aiuv", example="677 __$aReihe dicht stehender Sträucher")
def definition(field: Field, out: Builder) -> None:
    """The definition (677, until 2017 679), and how to use the heading (680)."""
    out.text(_GERMAN_TEXTS[field.tag], join(field.all("ai"), " "), lang="de")
    _sources(field, "v", out)


@gnd_rule("678", "abu", example="678 __$bGärtnerin und Schriftstellerin")
def biography(field: Field, out: Builder) -> None:
    """Biographical or historical information. Beside `$b`, `$a` is its source."""
    out.text("gndo:biographicalOrHistoricalInformation", join(field.all("b") or field.all("a"), " "), lang="de")
    _sources(field, "a" if field.get("b") else "", out)


def _sources(field: Field, codes: str, out: Builder) -> None:
    for text in field.all(codes):
        out.text("dc:source", text, out.record)
    for url in field.all("u"):
        out.link("rdfs:seeAlso", url, otherwise="rdau:P60470")
