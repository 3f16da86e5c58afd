"""A title in the terms of schema.org, which search engines and reference managers read from its page."""

from typing import Any

from marc2rdf.web.badges import OPEN_ACCESS
from marc2rdf.web.graph_reader import CLASS_NUMBERS, Reader, web_address

_TYPES = {
    "bibo:Thesis": "Thesis",
    "bibo:Article": "Article",
    "bibo:Newspaper": "Newspaper",
    "bibo:Periodical": "Periodical",
    "bibo:Issue": "PublicationIssue",
    "bibo:Series": "CreativeWorkSeries",
    "bibo:Website": "WebSite",
    "bibo:Map": "Map",
    "bibo:Manuscript": "Manuscript",
    "schema:SheetMusic": "SheetMusic",
    "bibo:Book": "Book",
    "bibo:MultiVolumeBook": "Book",
}
_AGENTS = {"gndo:CorporateBody": "Organization", "gndo:ConferenceOrEvent": "Organization"}
_LISTS = ("author", "editor", "translator", "contributor", "about")
_TEXTS = {
    "alternativeHeadline": "rdau:P60493",
    "datePublished": "dcterms:issued",
    "isbn": "bibo:isbn13",
    "issn": "bibo:issn",
    "inSupportOf": "rdau:P60489",
    "abstract": "rdau:P60372",
}


def described(reader: Reader, iri: str) -> dict[str, Any]:
    def named(node: str, kind: str) -> dict[str, str]:
        return {"@type": kind, "name": reader.entity(node).text} | ({} if reader.is_local(node) else {"@id": node})

    def agents(nodes: list[str]) -> list[dict[str, str]]:
        kinds = ([_AGENTS[kind] for kind in reader.types(node) if kind in _AGENTS] or ["Person"] for node in nodes)
        return [named(node, kind[0]) for node, kind in zip(nodes, kinds, strict=True)]

    types = [name for term, name in _TYPES.items() if term in reader.types(iri)]
    has_isbn = bool(reader.all(iri, "bibo:isbn13"))
    authors = list(dict.fromkeys([*reader.members(iri, "bibo:authorList"), *reader.iris(iri, "dcterms:creator")]))
    editors, translators = reader.iris(iri, "marcRole:edt"), reader.iris(iri, "marcRole:trl")
    others = [
        node for node in reader.iris(iri, "dcterms:contributor") if node not in (*authors, *editors, *translators)
    ]
    subjects = [
        node
        for node in reader.iris(iri, "dcterms:subject")
        if not node.startswith(CLASS_NUMBERS) and not reader.all(node, "madsrdf:componentList")
    ]
    rights = reader.iris(iri, "dcterms:accessRights")
    said: dict[str, list[Any]] = {
        "name": [reader.entity(iri).text],
        **{key: reader.texts_of_one(iri, predicate) for key, predicate in _TEXTS.items()},
        "bookEdition": reader.texts_of_one(iri, "bibo:edition") if "Book" in types else [],
        "author": agents(authors),
        "editor": agents(editors),
        "translator": agents(translators),
        "contributor": agents(others),
        "publisher": [{"@type": "Organization", "name": name} for name in reader.texts_of_one(iri, "dc:publisher")],
        "inLanguage": [named(node, "Language") for node in reader.iris(iri, "dcterms:language")],
        "about": [named(node, "Thing") for node in subjects],
        "isPartOf": [named(node, "CreativeWork") for node in reader.iris(iri, "dcterms:isPartOf")],
        "license": reader.iris(iri, "dcterms:license"),
        "isAccessibleForFree": [True] * (OPEN_ACCESS in rights),
        "sameAs": [*filter(web_address, reader.iris(iri, "umbel:isLike owl:sameAs"))],
    }
    head = {
        "@context": "https://schema.org",
        "@id": iri,
        "@type": (types or ["Book" if has_isbn else "CreativeWork"])[0],
    }
    return head | {key: each if len(each) > 1 or key in _LISTS else each[0] for key, each in said.items() if each}
