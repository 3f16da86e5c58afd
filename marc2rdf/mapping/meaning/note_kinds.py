"""Notes that are of another kind than their tag says, by the words of `vocab/note-kinds.tsv`."""

from marc2rdf.mapping.field import Field
from marc2rdf.vocabulary import table


def by_wording(field: Field, codes: str = "a") -> str | None:
    text = " ".join(field.all(codes)).lower()
    for row in table("note-kinds"):
        if row["tag"] == field.tag and any(word in text for word in row["words"].split("|")):
            return row["kind"]
    return None
