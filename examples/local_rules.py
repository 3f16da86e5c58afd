"""Rules for a library's own fields: marc2rdf convert examples/catalogue.mrk --rules examples/local_rules.py"""

from marc2rdf import Builder, Field, rule


@rule("590", "a")
def local_note(field: Field, out: Builder) -> None:
    for text in field.all("a"):
        out.text("rdau:P60470", text)


@rule("852", "bh")
def copy(field: Field, out: Builder) -> None:
    described = [("bf:physicalLocation", field.get("b")), ("rdfs:label", field.get("h"))]
    out.node("bf:hasItem", "item", described, "bf:Item")
