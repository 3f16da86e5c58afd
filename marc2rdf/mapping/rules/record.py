"""The record and its coded data"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning import dates, imprints, material
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.text import join, tidy
from marc2rdf.vocabulary import AREAS, CARRIER, CONTENT, FREQUENCY, LANGUAGES, MEDIA

_CC0 = Builder.named("http://creativecommons.org/publicdomain/zero/1.0/")
_LOC = "http://id.loc.gov/vocabulary/"
RDA_TYPES = {"336": ("rdau:P60049", CONTENT), "337": ("rdau:P60050", MEDIA), "338": ("rdau:P60048", CARRIER)}
_CLASSES = {
    "document": "bibo:Document",
    "book": "bibo:Book",
    "set of books": "bibo:MultiVolumeBook",
    "collection": "bibo:Collection",
    "article": "bibo:Article",
    "part": "bibo:DocumentPart",
    "issue": "bibo:Issue",
    "periodical": "bibo:Periodical",
    "newspaper": "bibo:Newspaper",
    "series": "bibo:Series",
    "website": "bibo:Website",
    "manuscript": "bibo:Manuscript",
    "map": "bibo:Map",
    "image": "bibo:Image",
    "audio": "bibo:AudioDocument",
    "audiovisual": "bibo:AudioVisualDocument",
    "score": "schema:SheetMusic",
    "published score": "mo:PublishedScore",
}
_OTHER_LANGUAGES = {
    "b": "summary", "e": "libretto", "f": "table of contents", "g": "accompanying material", "h": "original",
    "i": "intertitles", "j": "subtitles", "k": "intermediate translation", "m": "original accompanying material",
    "n": "original libretto", "p": "captions", "q": "accessible audio", "r": "accessible visual language",
    "t": "transcripts", "c": "separate titles",
}  # fmt: skip


@rule("LDR", example="LDR 00000nis a2200000 c 4500\n007 sd")
def kind_of_resource(field: Field, out: Builder) -> None:
    """The classes, and `dcterms:medium` for print and online, by the leader, 008, and every 007 and 338.

    Without 336, 337 or 338, they also give the RDA types that are certain. A DNB or ZDB record is under CC0.
    Where 008 gives no type of serial, 655 may say that it is a series or a newspaper. An online monograph without
    an ISBN is an article, and no book, if a repository's type in 653 says that it is one, or a chapter or review.
    So is any online monograph whose 500 names a host after "In:". A score whose 336 has text and no music is a book.
    """
    record = field.record
    found = material.of(record)
    for kind in material.kinds(found, record):
        out.add("rdf:type", _CLASSES[kind])
    if found.printed:
        out.add("dcterms:medium", "rdact:1044")
    if found.online:
        out.add("dcterms:medium", "rdact:1018")
    for tag, codes in ("336", found.content), ("337", found.media), ("338", found.carriers):
        for code in codes if tag not in record else ():
            predicate, scheme = RDA_TYPES[tag]
            out.concept(predicate, scheme.by_code[code])
    if record.identity.is_dnb:
        out.add("dcterms:license", _CC0, out.record)


@rule("005", example="005 20240215120704.0")
def last_change(field: Field, out: Builder) -> None:
    """When the record last changed."""
    if moment := dates.moment(field.data.strip()):
        out.typed("dcterms:modified", moment, "xsd:dateTime", out.record)
    elif text := tidy(field.data):
        invalid_date("dcterms:modified", text, "005", out, out.record)


def invalid_date(predicate: str, text: str, where: str, out: Builder, about: str = Builder.resource) -> None:
    out.warn("invalid date", f"{text!r} in {where} is kept as text")
    out.text(predicate, text, about)


def add_day(predicate: str, field: Field, code: str, out: Builder, about: str = Builder.resource) -> None:
    for text in field.all(code):
        if day := dates.day(text):
            out.typed(predicate, day, "xsd:date", about)
        else:
            invalid_date(predicate, text, f"{field.tag} ${code}", out, about)


@rule("008", example="LDR 00000nas a2200000 c 4500\n008 991120d19641999gw m||p|  ||| 0||||1ger c")
def fixed_data(field: Field, out: Builder) -> None:
    """When the record was entered, the years of publication, a serial's frequency, and the language.

    The imprint wins where it corrects the year, converts it from another calendar, or says "before" or "after" it.
    It also wins where 008/06 says that no attempt was made to code the dates.
    """
    record = field.record
    data = record.control("008")
    if day := dates.day_entered(data[:6], record.control("005")):
        out.typed("dcterms:created", day, "xsd:date", out.record)
    elif text := tidy(data[:6].strip("0|")):
        invalid_date("dcterms:created", tidy(data[:6]) or text, "008/00-05", out, out.record)
    issued, ended, copyrighted, original = imprints.coded_years(data, record)
    out.typed("dcterms:issued", issued, "xsd:gYear")
    if ended or copyrighted or original:
        out.typed("schema:endDate", ended, "xsd:gYear")
        out.typed("dcterms:dateCopyrighted", copyrighted, "xsd:gYear")
        out.typed("rdau:P60527", original, "xsd:gYear")
        out.note(original, "date of the original")
    if record.leader[7] in "bis" and record.leader[6] == "a":
        if frequency := FREQUENCY.by_code.get(data[18:19]):
            out.add("dcterms:accrualPeriodicity", frequency.term)
        elif data[18:20] == " x":
            out.add("dcterms:accrualPeriodicity", "rdafr:1016")
    if data[35:38].strip(" |") and (language := _language(data[35:38], "008/35-37", out)):
        out.add("dcterms:language", language)


def _language(code: str, where: str, out: Builder) -> str | None:
    if concept := LANGUAGES.by_code.get(code) or LANGUAGES.by_code.get(code.lower()) or LANGUAGES.find(code):
        return concept.term
    out.warn("unknown code", f"language {code!r} in {where}")
    return None


@rule("041", "ad3" + "".join(_OTHER_LANGUAGES), example="041 1_$ager$hfre")
def languages(field: Field, out: Builder) -> None:
    """`$a` and `$d` are languages of the resource. That of its original, a summary and so on goes into a note."""
    for code, text in field.subfields:
        if code in "ad" or code in _OTHER_LANGUAGES:
            # Older records run several codes together.
            run = text.isalpha() and text.islower() and len(text) % 3 == 0 and not LANGUAGES.find(text)
            for part in [text[at : at + 3] for at in range(0, len(text), 3)] if run else [text]:
                language = _language(part, "041", out)
                links = [("bf:language", language)] if language else []
                if code not in "ad":
                    out.note(None if language else part, f"language of {_OTHER_LANGUAGES[code]}", links)
                elif language:
                    if "3" in field:
                        out.note(field["3"], "language of a part", links)
                    out.add("dcterms:language", language)
                else:
                    out.note(part, "language")


@rule("377", "al3", ignores={"01": "The URI of a language that its code names."}, example="377 __$ager$lSchwäbisch")
def associated_language(field: Field, out: Builder) -> None:
    """A language that the resource has to do with, and need not be in."""
    found = {code: _language(code, "377", out) for code in field.all("a")}
    terms = field.all("l") + [code for code, language in found.items() if not language]
    links = [("bf:language", language) for language in found.values() if language]
    out.note(join([field.get("3"), join(terms, "; ")], ": "), "associated language", links)


@rule("040", "abcde", example="040 __$a1241$bger$cDE-101$d9999$erda")
def cataloguing_source(field: Field, out: Builder) -> None:
    """Who made and changed the record, in which language and by which rules."""
    for code, text in field.subfields:
        if code in "acd":
            out.text("dc:creator" if code == "a" else "dc:contributor", text, out.record)
        elif code == "b" and (language := _language(text, "040", out)):
            out.add("bf:descriptionLanguage", language, out.record)
        elif code == "e":
            name = "".join(filter(str.isalnum, text.lower()))
            out.link("bf:descriptionConventions", name and f"{_LOC}descriptionConventions/{name}", out.record)


@rule("042", "a", example="042 __$azdb")
def authentication(field: Field, out: Builder) -> None:
    """Who vouches for the record."""
    for code in field.all("a"):
        described = [("bf:code", code)]
        out.node(
            "bf:descriptionAuthentication", "authentication", described, "bf:DescriptionAuthentication", out.record
        )


@rule("043 044", "abc01", example="043 __$cXA-DE-RP\n044 __$cXA-AT")
def areas(field: Field, out: Builder) -> None:
    """The area that the resource is about (043) and the one it comes from (044): `$c` by GND, `$a` by MARC code.

    A state or canton in 044 also gives its country.
    """
    predicate, marc_list = (
        ("dcterms:spatial", "geographicAreas") if field.tag == "043" else ("schema:countryOfOrigin", "countries")
    )
    for code, text in field.subfields:
        if code == "c" and (area := _area(text.upper())):
            out.add(predicate, area)
            if field.tag == "044" and area.count("-") == 2:
                out.concept(predicate, AREAS.by_code.get(area.removeprefix("area:").rpartition("-")[0]))
        elif code == "a" and text.islower() and text.replace("-", "").isalpha():
            out.link(predicate, f"{_LOC}{marc_list}/{text.rstrip('-')}")
        elif code in "01" and safe_iri(text):
            out.link(predicate, text)
        elif code in "b01":
            out.note(text, "area code")
        elif code in "ac":
            out.warn("unknown code", f"area {text!r} in {field.tag}")
            out.note(text, "area code")


def _area(code: str) -> str | None:
    """Other libraries give ISO 3166 codes without the GND's continent before them."""
    found = (
        AREAS.by_code.get(candidate) for candidate in (code, *(f"X{continent}-{code}" for continent in "ABCDEHIKLM"))
    )
    return next((concept.term for concept in found if concept), None)


@rule("884", "agkqu", example="884 __$aONIX to MARC 21$g20240105$k9783000000003$qDE-101$uhttps://example.org/onix")
def conversion(field: Field, out: Builder) -> None:
    """How the record was converted from another format."""
    described = [("rdfs:label", field.get("a")), ("dc:source", field.get("k")), ("dc:creator", field.get("q"))]
    links = out.addresses("prov:used", field.all("u"))
    process = out.node("bf:generationProcess", "process", described, "bf:GenerationProcess", out.record, links)
    # BIBFRAME has the date on the record. On the process, it says which of several conversions it is the date of.
    for about in process, out.record:
        add_day("bf:generationDate", field, "g", out, about)
    for url in field.all("u"):
        out.link("prov:used", url, process, otherwise="rdau:P60470")


@rule("882", "aiw", example="882 __$iErsetzt durch$aHeckenbuch$w(DE-101)1900000024")
def replacement(field: Field, out: Builder) -> None:
    """The record that takes this one's place, as a note on the record."""
    out.note(join(field.all("iaw"), " "), "replacement record", about=out.record)
