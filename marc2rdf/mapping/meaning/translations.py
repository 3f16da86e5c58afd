"""The uniform title of a translation under RAK, the former German rules.

DNB exports it as an analytical entry, "700 12 $aAbt$tHedges$gdt.", although it names the whole resource.
"""

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import LANGUAGES, table

_GERMAN = "dt"
_LISTS_OF_PARTS = ("249", "501", "505", "740")


def names_the_whole(field: Field) -> bool:
    """If it is the only analytical entry, adds a language, has the main entry's name, and nothing shows other works."""
    if field.indicator2 != "2" or not field.get("g") or field.has_any("i3"):
        return False
    record = field.record
    entries = [each for each in record.all("700 710 711 730") if each.indicator2 == "2"]
    if len(entries) != 1:
        return False
    entry = entries[0]  # `field` may be its 880
    titles = entry.all("a" if entry.tag == "730" else "t")
    names = [] if entry.tag == "730" else entry.all("a")
    return (
        len(titles) == 1
        and any(map(_is_language, entry.all("g")))
        and names == [name for each in record.all("100 110 111") for name in each.all("a")]
        and all(each.all("a") == titles for each in record.all("130 240"))
        and not _has_several_works(record)
    )


def _is_language(addition: str) -> bool:
    """RAK abbreviates the German adjective, as in "engl." and "niederländ."."""
    start = addition.removesuffix(".")
    return start == _GERMAN or (
        len(start) > 2 and any(each.german.lower().startswith(start) for each in LANGUAGES.concepts)
    )


def _has_several_works(record: RecordView) -> bool:
    """The uniform title of a collection may be that of its first story."""
    title = record.get("245")
    text = " ".join(title.all("ab")).lower() if title else ""
    words = {word.strip(",:;[]().") for word in text.split()}
    return (
        any(tag in record for tag in _LISTS_OF_PARTS)
        or " ; " in text
        or any(row["word"].lower().rstrip(".") in words for row in table("collection-words"))
    )
