"""What a linking entry or a series entry says of the other resource."""

import re
from functools import cache

from marc2rdf.mapping.field import Field, Subfield
from marc2rdf.vocabulary import table

CITED = "abcdghjkmoprstuvxyz"
_CAPTIONS = {"x": "ISSN", "y": "CODEN", "z": "ISBN"}
#: How DNB says where in its host an article stands: `$gpages:1-15`.
_CODED_PLACE = re.compile(r"\A(volume|number|pages|day|month|year): ?")
#: PICA's sorting mark, which DNB's export leaves in the titles of linked records, in series and in notes.
_SORTING_MARK = r"(?i)((?:^|\W)(?:d(?:er|ie|as|e[mns]?)|eine?|the|an?|l[aeo]s?|il|el|het) |\bl')@"
#: ZDB names a subseries in the title, and again after it: "Berichte / Obstbau. Obstbau".
_SUBSERIES_TWICE = r"( / (.+))\. \2\Z"


def cited(field: Field) -> list[Subfield]:
    """The parts of the citation, as they are read."""
    parts: list[Subfield] = []
    for code, text in field.subfields:
        if code not in CITED:
            continue
        if "@" in text:
            text = without_sorting_mark(text)
        if code == "t" and " / " in text:
            text = re.sub(_SUBSERIES_TWICE, r"\1", text)
        elif code == "g":
            text = _CODED_PLACE.sub(r"\1 ", text)
            if parts and parts[-1][0] == "g":
                text = f"{parts.pop()[1]}, {text}"
        elif code in _CAPTIONS:
            text = captioned(_CAPTIONS[code], text)
        parts.append((code, text))
    return parts


def without_sorting_mark(text: str) -> str:
    return re.sub(_SORTING_MARK, r"\1", text).replace("] @", "]")


def captioned(caption: str, number: str) -> str:
    return number if number.startswith(caption) else f"{caption} {number}"


def coded_places(field: Field) -> list[tuple[str, str]]:
    """Such as ("pages", "1-15")."""
    return [(match[1], text[match.end() :]) for text in field.all("g") if (match := _CODED_PLACE.match(text))]


def is_only_a_place(field: Field) -> bool:
    """DNB gives the host of an article in one 773, and the place in it in another."""
    return "g" in field and all(code in "g678" for code, _ in field.subfields)


def is_only_a_remark(field: Field) -> bool:
    """Repositories deliver remarks such as "Postprint" as sources, and they arrive as the title of a host."""
    code, text = field.subfields[0] if len(field.subfields) == 1 else ("", "")
    return code == "t" and bool(_remarks().match(text))


@cache
def _remarks() -> re.Pattern[str]:
    return re.compile(rf"(?:{'|'.join(re.escape(row['wording']) for row in table('host-remarks'))})\b")


def host_among(fields: list[Field]) -> Field | None:
    """The one host that a place can belong to."""
    hosts = [field for field in fields if not is_only_a_place(field) and not is_only_a_remark(field)]
    hosts = [field for field in hosts if "w" in field] or hosts
    return hosts[0] if len(hosts) == 1 else None


def names_the_same(field: Field, other: Field) -> bool:
    """Also if one is the other's 880, as long as it has a `$w`."""
    return (field.all("w") or field.all(CITED)) == (other.all("w") or other.all(CITED))


def is_sort_key(text: str, field: Field) -> bool:
    """German catalogues fill 773 `$q` and 8XX `$9` with a key in which "12" is volume 2. MARC's `$q` is "24:10<671"."""
    if "<" in text or (":" in text and text.replace(":", "").isdigit()):
        return False
    if any(link.startswith("(DE-") for link in field.all("w")):
        return True
    record = field.record
    return record.identity.agency.startswith("DE-") or record.leader[19] in "bc"


def without_repeated_title(field: Field) -> Field:
    """ZDB gives a subseries as one title, "Berichte / Obstbau", and then its parts again."""
    title_code = "a" if field.tag == "830" else "t"
    title = field.get(title_code) or ""
    subseries = title.partition(" / ")[2]

    def repeats(code: str, text: str) -> bool:
        if code in "np":
            return text == "[...]" or bool(subseries and re.search(rf"(?<!\w){re.escape(text)}(?!\w)", subseries))
        return code == "t" != title_code and text in title

    kept = [subfield for subfield in field.subfields if not repeats(*subfield)]
    return field if len(kept) == len(field.subfields) else field.with_subfields(kept)
