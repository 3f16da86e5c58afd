"""What the address in an 856 leads to."""

import re
from functools import cache

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.vocabulary import table

FULL_TEXT = "full text"
ITSELF = "itself"
RELATED = "related"

#: A `$3` may name a platform or a volume, but these words anywhere in it show that it is not the resource.
_RELATED = (
    r"(?i)description|biograph|sample|\bcover|review|abstract|contents|finding aid"
    r"|inhalt|klappentext|leseprobe|rezension"
)
#: What may stand before and after a wording. "Review of Gardening" is a title, and "Contents restricted" a remark.
_INVITATION = r"(?:(?:click|here|connect|link|view|see|read|access|to|for|the|online|hier|zu[mr]?|de[mr])\W+)*"
_SEQUEL = r"\s*(?:$|[^\w\s]|\d)| (?:only|online|available|image|art|text|page|for|and|und|&|als|pdf|vol|band|bd)\b"
_HOME_PAGE = r"(?i)(?:https?://)?[^/?#]+(?:/(?:de|en))?/?(?:(?:index|home|start)\.\w+|impressum/?)?"
#: Publishers deliver such addresses without a word about them, and copied records lose that word.
_BY_ADDRESS = (
    r"(?P<cover>/cover/)"
    r"|(?P<contents>loc\.gov/catdir/(?:toc/|enhancements/\S+-t\.html)|d-nb\.info/\w+/04\Z)"
    r"|(?P<summary>loc\.gov/catdir/(?:description/|enhancements/\S+-d\.html))"
    r"|(?P<related>loc\.gov/catdir/(?:bios|samples|enhancements)/)"
)
_OTHER_RESOURCE_OR_PART = "234"


def kind_of(field: Field) -> str:
    """`ITSELF`, `RELATED`, or a kind of `vocab/link-kinds.tsv`: by its words, else its address or indicator."""
    material = field.get("3")
    if material and is_full_text(material):
        return ITSELF
    named = [kind for text in field.all("3") + field.all("yzx") if (kind := named_by(text))]
    if named and FULL_TEXT not in named:
        return named[0]
    if material:
        return ITSELF if field.indicator2 in "01" and not re.search(_RELATED, material) else RELATED
    if (match := re.search(_BY_ADDRESS, field.get("u") or "")) and match.lastgroup:
        return match.lastgroup
    return RELATED if field.indicator2 in _OTHER_RESOURCE_OR_PART else ITSELF


def is_full_text(material: str) -> bool:
    """Whether a `$3` means all of the resource, as "Volltext" does and "Volltext, Band 2" does not."""
    return _wordings()[0].get(material.lower()) == FULL_TEXT


def standard_terms(field: Field, code: str) -> list[str]:
    """The terms of access or use, without the code of their source: `(cc)CC BY 4.0`."""
    return [re.sub(r"\A\(\w+\) ?(?=.)", "", text) for text in field.all(code)]


def is_home_page(url: str, field: Field) -> bool:
    """A whole site may be a serial, but it is no book or article, unless the cataloguer says so."""
    if not re.fullmatch(_HOME_PAGE, url) or url[:4].lower() in ("urn:", "doi:"):
        return False
    vouched_for = field.indicator2 in "01" and not (field.get("x") or "").startswith("Verlag")
    return not vouched_for and field.record.leader[7] in "abm"


def _named_by(text: str) -> str | None:
    """The kind that a text begins with. "Contents and full text" is the full text."""
    kinds, beginning = _wordings()
    text = text.lower()
    if not (match := beginning.match(text)):
        return None
    return FULL_TEXT if any(word in text for word in kinds if kinds[word] == FULL_TEXT) else kinds[match[1]]


named_by = Memo(_named_by).__getitem__


@cache
def _wordings() -> tuple[dict[str, str], re.Pattern[str]]:
    kinds = {row["wording"].lower(): row["kind"] for row in table("link-kinds")}
    longest_first = "|".join(map(re.escape, sorted(kinds, key=len, reverse=True)))
    return kinds, re.compile(rf"\W*{_INVITATION}({longest_first})(?:{_SEQUEL})")
