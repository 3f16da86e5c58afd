"""Associated places and times"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, heading_parts, headings, roles
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.rules.rows import TERM_AS_TEXT, captioned
from marc2rdf.mapping.text import join

_ABOUT_A_PLACE = {"s": "from", "t": "until", "v": "source"}
_EVENTS = {"0": "capture", "1": "broadcast", "2": "finding"}
_SPECIAL_DATES = {
    "a": "type of date",
    "b": "date 1, B.C.E.",
    "c": "date 1",
    "d": "date 2, B.C.E.",
    "e": "date 2",
    "j": "modified",
    "k": "created",
    "l": "created until",
    "m": "valid from",
    "n": "valid until",
    "o": "contents created",
    "p": "contents created until",
    "z": "",
}


@rule(
    "257 370 751 752",
    "abcdefghistuv0134",
    example="751 __$0(DE-588)4061529-7$aUlm$eVerbreitungsort$4dbp\n370 __$gWien\n752 __$aÖsterreich$dGraz",
)
def associated_place(field: Field, out: Builder) -> None:
    """A place by its role. Without one, 257 and 370 `$g` are places of origin, and the others are associated places."""
    codes, terms = roles.relators(field, out.warn)
    about = join([*terms, *field.all("i"), captioned(field, _ABOUT_A_PLACE) or field.get("3")], "; ")
    for heading, is_origin in _places(field, out):
        if place := out.entity(heading):
            for predicate in [f"marcRole:{code}" for code in codes] or ["bf:originPlace" if is_origin else "bf:place"]:
                out.add(predicate, place)
            if about or "u" in field:
                out.note(
                    about, "role of a place", [("bf:place", place), *out.addresses("rdfs:seeAlso", field.all("u"))]
                )


def _places(field: Field, out: Builder) -> list[tuple[headings.Heading, bool]]:
    if field.tag not in ("257", "370"):
        places = heading_parts.separate(field) if field.tag == "751" else [field]
        return [(headings.resolve(each, out.warn), False) for each in places]
    names = [(text, code in "ag") for code, text in field.subfields if code in "acfg"]
    # `$0` can only be told to a place if there is just one.
    if len(names) > 1:
        return [(headings.Heading("place", name), is_origin) for name, is_origin in names]
    name, is_origin = names[0] if names else ("", field.tag == "257")
    return [(headings.resolve(field, out.warn, "place", name), is_origin)]


@rule(
    "033",
    "ap3",
    ignores=TERM_AS_TEXT | {"bc": "The place as a number of the Library of Congress's classification."},
    example="033 00$a20180512$pUlm\n033 21$a201806--$a201807--",
)
def event(field: Field, out: Builder) -> None:
    """When and where it was captured (second indicator 0). A broadcast, a finding or a part's capture is a note."""
    days = [dates.readable(text) for text in field.all("a")]
    days = ["/".join(days)] if field.indicator1 == "2" else days
    if field.indicator2 == "0" and "3" not in field:
        for day in days:
            out.text("rdau:P60074", day)
        for place in field.all("p"):
            out.text("rdau:P60556", place)
    else:
        kind = f"date and place of {_EVENTS.get(field.indicator2, 'an event')}"
        out.note(join([field.get("3"), join(days + field.all("p"), "; ")], ": "), kind)


@rule("046", "".join(_SPECIAL_DATES) + "3", ignores={"x": "Not meant for the public."}, example="046 __$k1874$l1876")
def special_dates(field: Field, out: Builder) -> None:
    """When the work was created. Other dates, and those of a part, go into a note."""
    captions = _SPECIAL_DATES
    if "k" in field and "3" not in field:
        created = [dates.readable(text) for text in field.all("kl")]
        out.text("bf:originDate", "/".join(created))
        captions = {code: caption for code, caption in captions.items() if code not in "kl"}
    if field.all("".join(captions).replace("a", "")):
        out.note(captioned(field, captions), "special dates")
