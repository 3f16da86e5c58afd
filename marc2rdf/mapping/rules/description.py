"""Extent, content, media and carrier"""

import re
from typing import NamedTuple

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, headings
from marc2rdf.mapping.rule import Fields, rule, rule_for_all, statement, whole_text
from marc2rdf.mapping.rules.record import RDA_TYPES
from marc2rdf.mapping.rules.rows import TERM_AS_TEXT, captioned, captioned_note, note, of_part
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import Scheme

_GROUP_LINK = re.compile(r"([0-9]+)(?:\.[0-9]+)?\\x")
_ARCHIVE_MATERIAL = {
    "b": "Correspondence",
    "c": "Personal documents / fact files",
    "d": "Bequest",
    "e": "Collection",
    "f": "Work manuscript",
}
#: 300 `$b` is for any other physical detail, such as sound or colour.
_ILLUSTRATIONS = re.compile(
    r"(?i)ill|abb|bild|diagr|graph|kart|kt\.|map|port|noten|music|[fh]oto|fa[ck]s|plan|ta[bf]|chart"
)
_OTHER_DETAILS = (
    r"(?i)digital|analog|sound|\bsd\b|stereo|mono\b|rpm|u/min|colou?r|\bcol\b|b&w|black|farbig|schwarz|pdf|file|"
    r"datei|online|dolby|silent|\bton\b|mp3|negati|positi"
)
_SIZE = r"(?:\A|; ?)([0-9][0-9,.]{0,5}(?: ?[x×-] ?[0-9][0-9,.]{0,5}){0,2} ?[cm]m)\.?\Z"
_WEIGHT = r"\b[0-9][0-9.,]{0,8} ?(?:k?g|gr\.?)\Z"
_MATHEMATICAL_DATA = {"a": "rdau:P60565", "b": "rdau:P60542", "c": "rdau:P60109"}
_CODED_CARTOGRAPHY = {
    "h": "angular scale", "j": "northern declination", "k": "southern declination", "m": "eastern right ascension",
    "n": "western right ascension", "p": "equinox", "r": "distance from earth", "s": "ring latitude",
    "t": "ring longitude", "x": "from", "y": "until", "z": "celestial body",
}  # fmt: skip
_GEOSPATIAL = {
    "a": "", "b": "units", "c": "latitude resolution", "d": "longitude resolution", "e": "standard parallel",
    "f": "oblique line longitude", "g": "central meridian", "h": "latitude of origin", "i": "false easting",
    "j": "false northing", "k": "scale factor", "l": "height of perspective point", "m": "azimuthal angle",
    "n": "azimuth longitude", "o": "Landsat number and path", "p": "zone", "q": "ellipsoid", "r": "semi-major axis",
    "s": "flattening denominator", "t": "vertical resolution", "u": "vertical encoding", "v": "", "w": "",
}  # fmt: skip
_PLANAR = {
    "a": "", "b": "units", "c": "abscissa resolution", "d": "ordinate resolution", "e": "distance resolution",
    "f": "bearing resolution", "g": "bearing units", "h": "reference direction", "i": "reference meridian",
}  # fmt: skip
_DIGITAL_GRAPHIC = {
    "a": "", "b": "object type", "c": "objects", "d": "rows", "e": "columns", "f": "layers", "g": "topology level",
    "i": "", "q": "format",
}  # fmt: skip
_ACCESSIBILITY = {"a": "access mode", "b": "textual aid", "c": "visual aid", "d": "auditory aid", "e": "tactile aid"}
_REPRESENTATIVE = {
    "a": "aspect ratio", "b": "colour", "c": "content type", "d": "date of capture", "e": "date", "f": "duration",
    "g": "audience", "h": "language", "i": "place of capture", "j": "projection", "k": "scale", "l": "script",
    "m": "sound",
}  # fmt: skip

ROWS = [
    note("256", "a", "computer file characteristics", "256 __$aDaten (2 Dateien)"),
    statement("344", "abcdefghij", "rdau:P60351", "344 __$adigital$gstereo", TERM_AS_TEXT),
    note("345", "abcd", "moving image characteristics", "345 __$a3D$b24 fps", TERM_AS_TEXT),
    statement("346", "abcd", "rdau:P60352", "346 __$bPAL", TERM_AS_TEXT),
    statement("347", "abcdef", "rdau:P60350", "347 __$aTextdatei$bPDF", TERM_AS_TEXT),
    statement("351", "abc", "rdau:P60348", "351 __$anach Jahren geordnet"),
    statement("353", "ab", "rdau:P60485", "353 __$aRegister", TERM_AS_TEXT),
    captioned_note("342", _GEOSPATIAL, "geospatial reference", "342 01$aMercator$g9"),
    captioned_note("343", _PLANAR, "planar coordinates", "343 __$aKoordinatenpaar$bMeter"),
    captioned_note("352", _DIGITAL_GRAPHIC, "digital graphic representation", "352 __$aRaster$d500$e400"),
    captioned_note("387", _REPRESENTATIVE, "representative expression", "387 __$hDeutsch$e1874", TERM_AS_TEXT),
]


@rule("300", "abcdefgmn3", example="300 __$a212 Seiten$bIllustrationen$c24 cm, 350 g$e1 Karte")
def extent(field: Field, out: Builder) -> None:
    """Extent, illustrations, dimensions, and the weight that DNB puts after those.

    Accompanying material, and details such as sound or colour, are notes.
    Without `$c`, a size in `$a` is the dimensions.
    """
    has_units = field.get("f") or field.get("g") or field.get("3")
    if has_units:
        out.text("isbd:P1053", of_part(field, " ".join(field.all("afg"))))
    for code, text in field.subfields:
        text = of_part(field, text) if has_units else text
        if code == "a" and not has_units:
            size = re.search(_SIZE, text) if "c" not in field else None
            if not size or size.start():
                out.text("isbd:P1053", text.rstrip(" ;:"))  # older records keep this one ISBD mark
            out.text("rdau:P60539", size[1] if size else None)
        elif code == "c":
            weight = re.search(_WEIGHT, text) if "g" in text[-3:] else None
            out.text("rdau:P60539", None if weight and weight[0] == text else text)
            out.text("schema:weight", weight[0] if weight else None)
        elif code == "b" and (_ILLUSTRATIONS.search(text) or not re.search(_OTHER_DETAILS, text)):
            out.text("rdau:P60486", text)
        elif code == "b":
            out.note(text, "other physical details")
        elif code in "de":
            out.text("rdau:P60470", text)
            out.note(text, "accompanying material")
        elif code in "mn":
            out.note(text, "publisher's number")


@rule("306", "a3", example="306 __$a011500")
def playing_time(field: Field, out: Builder) -> None:
    """The playing time, as text and as `xsd:duration`. Several, or one with `$3`, are of parts and go into a note."""
    times = [dates.duration(text.rstrip(".")) or (text, None) for text in field.all("a")]
    if len(times) == 1 and "3" not in field:
        out.text("rdau:P60557", times[0][0])
        out.typed("schema:duration", times[0][1], "xsd:duration")
    elif times:
        out.note(of_part(field, ", ".join(text for text, _ in times)), "playing times of the parts")


@rule("340", "abcdefghijklmnopq3", ignores=TERM_AS_TEXT, example="340 __$aPergament")
def physical_medium(field: Field, out: Builder) -> None:
    """A note on material, technique, layout and the like."""
    text = whole_text(field, "abcdefghijklmnopq")
    out.text("rdau:P60470", text)
    out.note(text, "physical medium")


@rule("341", "abcde3", ignores=TERM_AS_TEXT, example="341 0_$aauditory$bcaptions")
def accessibility(field: Field, out: Builder) -> None:
    """The sense that the content is for, and the aids for those who lack it."""
    out.text("rdau:P60487", captioned(field, _ACCESSIBILITY))


@rule("255", "abcdefg", example="255 __$a1:25 000$bMercator-Projektion$c(E 9°--E 10°/N 49°--N 48°)")
def mathematical_data(field: Field, out: Builder) -> None:
    """A map's scale, projection and coordinates. Zone, equinox and rings go into a note."""
    for code, text in field.subfields:
        if code in _MATHEMATICAL_DATA:
            out.text(_MATHEMATICAL_DATA[code], text)
    out.note(join(field.all("defg"), "; "), "cartographic data")


@rule(
    "034",
    "defg3" + "".join(_CODED_CARTOGRAPHY),
    ignores={"abc": "Coded form of the scale in 255.", "01": "The record that the coordinates were taken from."},
    example="034 0_$aa$dE0090000$eE0100000$fN0490000$gN0480000",
)
def coded_mathematical_data(field: Field, out: Builder) -> None:
    """The western, eastern, northern and southern limit. The rest, mostly for star charts, goes into a note."""
    if field.has_any("defg"):
        out.text("rdau:P60109", whole_text(field, "defg"))
    out.note(captioned(field, _CODED_CARTOGRAPHY), "cartographic data")


class _Types(NamedTuple):
    #: The link numbers or the name of the parts that these types are limited to.
    groups: list[str]
    part: str | None
    statements: list[tuple[str, str]]


@rule_for_all(
    "336 337 338",
    "ab013",
    example="336 __$aText$btxt$2rdacontent$3Booklet$82\\x\n"
    "337 __$bn$2rdamedia$3Booklet$82\\x\n338 __$aBand$2rdacarrier$3Booklet$82\\x",
)
def rda_types(fields: Fields, out: Builder) -> None:
    """The RDA Registry's term, from the code, else the URI, else the German or English wording.

    Fields that `$3` or `$8` group also describe a part with just those types.
    """
    groups: dict[str, list[_Types]] = {}
    for types in fields.each(_rda_type):
        for group in types.groups if types.statements else ():
            groups.setdefault(group, []).append(types)
    for members in groups.values():
        names = [("rdfs:label", each.part) for each in members]
        out.node("dcterms:hasPart", "part", names, links=sorted({pair for each in members for pair in each.statements}))


def _rda_type(field: Field, out: Builder) -> _Types:
    predicate, scheme = RDA_TYPES[field.tag]
    nodes = _concepts(field, scheme, out)
    for node in nodes:
        out.add(predicate, node)
    links = [match[1] for text in field.all("8") if (match := _GROUP_LINK.fullmatch(text))]
    part = field.get("3")
    return _Types(links or ([f"named {part}"] if part else []), part, [(predicate, node) for node in nodes])


def _concepts(field: Field, scheme: Scheme, out: Builder) -> list[str]:
    codes = field.all("b")
    found = [scheme.by_code.get(code.lower()) for code in codes]
    for code, concept in zip(codes, found, strict=True):
        if not concept:
            out.warn("unknown code", f"{code!r} in {field.tag} $b")
    if not any(found):
        found = [scheme.find(uri.removeprefix("(uri)").strip()) for uri in field.all("01")]
    nodes = [concept.term for concept in found if concept]
    for text in () if nodes else field.all("a") or codes:
        if concept := scheme.find(text):
            nodes.append(concept.term)
        elif node := out.entity(headings.Heading("topic", text), field.get("2")):
            if not codes:
                out.warn("unknown code", f"{text!r} in {field.tag} $a")
            nodes.append(node)
    return nodes


@rule(
    "090",
    "iv",
    ignores={"an": "DNB's codes for the kind of paper and ZDB's for the kind of serial, which have no published URIs."},
    dnb_only=True,
    example="090 __$vf$iFSK ab 6",
)
def other_codes(field: Field, out: Builder) -> None:
    """The kind of archive material, and in older records the age rating."""
    for code, text in field.subfields:
        if code == "i":
            out.text("rdau:P60520", text)
        elif code == "v" and text in _ARCHIVE_MATERIAL:
            out.text("dc:type", _ARCHIVE_MATERIAL[text], lang="en")
        elif code == "v":
            out.warn("unknown code", f"{text!r} in 090 $v")
            out.text("dc:type", text)
