"""A table with a row for each title, read from its triples, and CSV that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Callable, Iterable

from marc2rdf.glossary import concept_labels
from marc2rdf.terms import PREFIXES, RESOURCE, SELF, Description, expand, split_literal, unescaped
from marc2rdf.writers.base import Writer

#: Between the values of a cell. Names have commas, and series and subjects have semicolons.
_SEPARATOR = " | "
#: Excel lets a cell of more than 32,767 UTF-16 units run over into the next rows.
_LONGEST_CELL = 32_000
# Where lists are separated by semicolons, as in Germany, a cell starts after each of those too.
_FORMULA = re.compile(r"(\A|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])")
_DEWEY = re.compile(r"<http://dewey\.info/class/([\d.]+)/")


class _Title:
    """Values are sorted, because a store does not know the order of the record's fields."""

    def __init__(self, description: Description) -> None:
        self.iri = description.iri
        self._blocks = description.blocks
        self._said: dict[str, list[str]] = {}
        for predicate, value in description.blocks.get(RESOURCE, ()):
            self._said.setdefault(predicate, []).append(value)

    def values(self, predicates: str, node: str | None = None) -> list[str]:
        names = predicates.split()
        if node:
            return [value for predicate, value in self._blocks.get(node, ()) if predicate in names]
        return [value for name in names for value in self._said.get(name, ())]

    def texts(self, predicates: str, node: str | None = None) -> list[str]:
        """Text in an original script stands in only where there is no other."""
        literals = [split_literal(value) for value in self.values(predicates, node) if value[0] == '"']
        plain = [each for each in literals if not each[1]]
        return sorted({unescaped(text) for text, _, _ in plain or literals})

    def name(self, node: str) -> str:
        if node[0] == '"':
            return unescaped(split_literal(node)[0])
        labels = [concept_labels()[node]] if node in concept_labels() else self.texts("rdfs:label", node)
        if labels:
            return labels[0]
        # The IRI of a local node tells a reader nothing.
        return "" if node.startswith((f"<{SELF}", f"<{self.iri}#", "_:")) else expand(node)

    def _by_name(self, node: str) -> tuple[str, str]:
        return self.name(node), node

    def names(self, nodes: Iterable[str]) -> list[str]:
        return sorted(map(self.name, nodes))

    def creators(self) -> list[str]:
        """The authors first, in their order."""
        authors: dict[str, str] = {}
        cells = self.values("bibo:authorList")
        while cells and cells[0] not in authors and (first := self.values("rdf:first", cells[0])):
            authors[cells[0]] = first[0]
            cells = self.values("rdf:rest", cells[0])
        return list(dict.fromkeys([*authors.values(), *sorted(self.values("dcterms:creator"), key=self._by_name)]))

    def contributors(self) -> list[str]:
        return sorted(set(self.values("dcterms:contributor")) - set(self.values("dcterms:creator")), key=self._by_name)

    def subjects(self) -> list[str]:
        """Without class numbers, and without chains, whose members are subjects themselves."""
        nodes = (node for node in self.values("dcterms:subject") if not _is_class(node))
        return sorted((node for node in nodes if not self.values("madsrdf:componentList", node)), key=self._by_name)

    def keywords(self) -> list[str]:
        return self.names(value for value in self.values("dc:subject") if not split_literal(value)[2])

    def ddc(self) -> list[str]:
        numbers = [match[1] for match in map(_DEWEY.match, self.values("dcterms:subject")) if match]
        categories = (value for value in self.values("dc:subject") if value.endswith("^^dnbt:ddc-subject-category"))
        return sorted(numbers + self.names(categories))

    def isbns(self) -> list[str]:
        long = self.texts("bibo:isbn13")
        return long + [short for short in self.texts("bibo:isbn10") if not any(short[:9] in each for each in long)]

    def types(self) -> list[str]:
        kinds = {name.partition(":")[2] for name in self.values("rdf:type") if name[0] != "<"}
        return sorted(kinds - {"Document"} or kinds)

    def wholes(self) -> list[str]:
        """As the record cites each, since it says nothing of another record's resource."""
        cited = {
            target: citation
            for link in sorted(self.values("bf:relation"))
            for target in self.values("bf:associatedResource", link)
            for citation in self.texts("dcterms:bibliographicCitation", link)[:1]
        }
        return sorted(cited.get(node) or self.name(node) for node in self.values("dcterms:isPartOf"))


def _is_class(node: str) -> bool:
    return node.startswith(("<http://dewey.info/", "thema:", f"<{PREFIXES['thema']}"))


def _texts(predicates: str) -> Callable[[_Title], list[str]]:
    return lambda title: title.texts(predicates)


def _names(predicates: str) -> Callable[[_Title], list[str]]:
    return lambda title: title.names(title.values(predicates))


def _gnd_numbers(nodes: list[str]) -> list[str]:
    return [node[4:] for node in nodes if node.startswith("gnd:")]


#: Programs read these by name, so a column keeps its name and meaning.
COLUMNS: dict[str, Callable[[_Title], list[str]]] = {
    "iri": lambda title: [title.iri],
    "title": lambda title: (title.texts("rdfs:label") or title.texts("dc:title"))[:1],
    "subtitle": _texts("rdau:P60493"),
    "creators": lambda title: [*map(title.name, title.creators())],
    "contributors": lambda title: title.names(title.contributors()),
    "year": lambda title: [text for text in title.texts("dcterms:issued") if re.fullmatch("-?[0-9]{4}", text)][:1],
    "edition": _texts("bibo:edition"),
    "place": _texts("rdau:P60163"),
    "publisher": _texts("dc:publisher"),
    "extent": _texts("isbd:P1053"),
    "language": _names("dcterms:language"),
    "type": _Title.types,
    "carrier": _names("rdau:P60048"),
    "genres": _names("bf:genreForm"),
    "isbn": _Title.isbns,
    "issn": _texts("bibo:issn"),
    "doi": _texts("bibo:doi"),
    "series": _texts("rdau:P60328"),
    "part_of": _Title.wholes,
    "thesis": _texts("rdau:P60489"),
    "subjects": lambda title: title.names(title.subjects()),
    "keywords": _Title.keywords,
    "ddc": _Title.ddc,
    "creators_gnd": lambda title: _gnd_numbers(title.creators()),
    "contributors_gnd": lambda title: _gnd_numbers(title.contributors()),
    "subjects_gnd": lambda title: _gnd_numbers(title.subjects()),
    "access": _names("dcterms:accessRights"),
    "licence": _names("dcterms:license dcterms:rights"),
    "url": lambda title: sorted(expand(node) for node in title.values("schema:url umbel:isLike") if node[0] != '"'),
}


def row(description: Description) -> list[str] | None:
    """None for what is no title."""
    if ("rdf:type", "bibo:Document") not in description.blocks.get(RESOURCE, ()):
        return None
    title = _Title(description)
    return [_SEPARATOR.join(dict.fromkeys(filter(None, column(title)))) for column in COLUMNS.values()]


def safe_cell(text: str) -> str:
    """With an apostrophe before whatever a spreadsheet would take for a formula, and no longer than a cell can be."""
    text = _FORMULA.sub(r"\1'", text)
    if len(text) > _LONGEST_CELL // 2 and len(units := text.encode("utf-16-le")) > 2 * _LONGEST_CELL:
        return units[: 2 * _LONGEST_CELL].decode("utf-16-le", "ignore") + "…"
    return text


def _line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(map(safe_cell, cells))
    return text.getvalue()


def _record(description: Description) -> bytes:
    return _line(cells).encode() if (cells := row(description)) else b""


def create(graph: str | None) -> Writer:
    # The byte-order mark tells Excel that this is UTF-8.
    return Writer(_record, "\ufeff" + _line(COLUMNS))
