"""What the page of a title shows."""

from collections.abc import Iterator

from marc2rdf.store import graphs
from marc2rdf.terms import PREFIXES
from marc2rdf.vocabulary import table
from marc2rdf.web.graph_reader import DEWEY, Reader, Value, web_address

#: The rows of a catalogue entry that need nothing but the labels of their values.
_DESCRIPTION = {
    "Edition": "bibo:edition",
    "Extent": "isbd:P1053 rdau:P60486 rdau:P60539",
    "Numbering": "rdau:P60533 rdau:P60135",
    "Frequency": "dcterms:accrualPeriodicity rdau:P60538",
    "Series": "rdau:P60328",
    "Other titles": "dcterms:alternative bibo:shortTitle rdau:P60597",
    "Work": "schema:exampleOfWork",
    "Thesis": "rdau:P60489",
    "Language": "dcterms:language",
    "Country": "schema:countryOfOrigin",
    "Content and form": "rdau:P60049 bf:genreForm rdau:P60488",
    "Carrier": "rdau:P60048 dc:format",
    "Music": "rdau:P60537 rdau:P60315 rdau:P60580",
    "Audience": "dcterms:audience rdau:P60520",
    "Credits": "bf:credits",
    "Summary": "rdau:P60372",
    "Contents": "dcterms:tableOfContents",
    "Notes": "rdau:P60470 rdau:P60099 rdau:P60528 rdau:P60565 rdau:P60555 rdau:P60176 rdau:P60090 bf:note",
    "Rights": "rdau:P60496 rdau:P60497 dcterms:rightsHolder dc:rights",
    "Online": "umbel:isLike schema:url rdfs:seeAlso rdau:P60511",
    "ISBN": "bibo:isbn13 bibo:isbn10",
    "ISSN": "bibo:issn",
    "Availability": "rdau:P60521",
    "Other numbers": "bibo:doi mo:ismn dc:identifier",
}
_RELATIONS = {
    "dcterms:isPartOf": "Part of",
    "dcterms:hasPart": "Contains",
    "rdau:P60261": "Earlier title",
    "rdau:P60278": "Later title",
    "dcterms:isFormatOf": "Other form",
    "dcterms:hasVersion": "Other edition",
    "rdau:P60281": "Supplement",
    "rdau:P60259": "Supplement to",
    "rdau:P60244": "Translation of",
    "rdau:P60280": "Translated as",
    "bf:issuedWith": "Issued with",
    "dcterms:source": "Source",
    "dcterms:relation": "Related",
}
_ACTIVITIES = {"bf:Production": "Produced", "bf:Distribution": "Distributed", "bf:Manufacture": "Manufactured"}


class Entry:
    """A title as a catalogue entry."""

    def __init__(self, reader: Reader, iri: str) -> None:
        self.iri = iri
        self.record = f"{iri}/about"
        self._reader = reader
        self.heading = reader.entity(iri)
        self.subtitles = [each for each in reader.values(iri, "rdau:P60493") if each.text not in self.heading.text]
        self.responsibility = reader.values(iri, "rdau:P60327")
        self.kinds = [kind[5:] for kind in reader.types(iri) if kind.startswith("bibo:") and kind != "bibo:Document"]
        self.year = "–".join(reader.texts(iri, "dcterms:issued schema:endDate"))
        self.access = [
            (reader.entity(each), each.endswith("c_abf2")) for each in reader.iris(iri, "dcterms:accessRights")
        ]
        self.licences = [
            Value(reader.entity(each).text, web_address(each))
            for each in reader.iris(iri, "dcterms:license dcterms:rights")
        ]
        self.changed = "".join(reader.texts(self.record, "dcterms:modified")[:1]).replace("T", " ")
        self._machine_made = dict(self._machine_statements())

    def _machine_statements(self) -> Iterator[tuple[str, str]]:
        reader = self._reader
        for statement in reader.iris(self.record, "dcterms:provenance"):
            for activity in reader.iris(statement, "prov:wasGeneratedBy"):
                if "dnbt:AutomatedActivity" in (kinds := reader.types(activity)):
                    text = "partly machine-made" if "dnbt:IntellectualActivity" in kinds else "machine-made"
                    confidence = "".join(
                        f", confidence {each}" for each in reader.texts(statement, "agrelon:metadataConfidence")
                    )
                    yield from ((value, text + confidence) for value in reader.texts(statement, "rdf:object"))

    def _marked(self, key: str, value: Value) -> Value:
        value.machine = self._machine_made.get(key)
        return value

    def rows(self) -> list[tuple[str, list[Value]]]:
        rows = [("By", self._people()), *self._provisions()]
        rows += [(name, self._reader.values(self.iri, predicates)) for name, predicates in _DESCRIPTION.items()]
        return [row for row in rows if row[1]]

    def _people(self) -> list[Value]:
        reader = self._reader
        roles = reader.roles(self.iri)
        agents = [
            *reader.members(self.iri, "bibo:authorList"),
            *reader.iris(self.iri, "dcterms:creator dcterms:contributor"),
            *roles,
        ]
        people = {agent: reader.entity(agent) for agent in agents}
        for agent, value in people.items():
            value.remark = ", ".join(roles.get(agent, ()))
        return list(people.values())

    def _provisions(self) -> list[tuple[str, list[Value]]]:
        reader = self._reader
        rows: dict[str, list[Value]] = {}
        for node in reader.iris(self.iri, "bf:provisionActivity"):
            name = next((_ACTIVITIES[kind] for kind in reader.types(node) if kind in _ACTIVITIES), "Published")
            parts = [reader.all(node, f"bflc:simple{part}") for part in ("Place", "Agent", "Date")]
            for language in dict.fromkeys(getattr(each, "language", None) for part in parts for each in part):
                place, agent, date = (
                    " ; ".join(each.value for each in part if getattr(each, "language", None) == language)
                    for part in parts
                )
                text = ", ".join(filter(None, [" : ".join(filter(None, [place, agent])), date]))
                rows.setdefault(name, []).append(
                    Value(text, language=language, remark=", ".join(reader.texts(node, "bf:part")))
                )
        return list(rows.items())

    def chains(self) -> list[list[Value]]:
        chains = (
            self._reader.members(each, "madsrdf:componentList")
            for each in self._reader.iris(self.iri, "dcterms:subject")
        )
        return [[self._reader.entity(member) for member in chain] for chain in chains if chain]

    def subjects(self) -> list[tuple[str, list[Value]]]:
        reader = self._reader
        rows: dict[str, list[Value]] = {"Subjects": [], "Classes": [], "Keywords": []}
        for iri in reader.iris(self.iri, "dcterms:subject"):
            if "madsrdf:ComplexSubject" not in reader.types(iri):
                is_class = DEWEY.match(iri) or iri.startswith(PREFIXES["thema"])
                rows["Classes" if is_class else "Subjects"].append(self._marked(iri, reader.entity(iri)))
        categories = {row["code"]: row["en"] for row in table("subject-categories")}
        for node in reader.all(self.iri, "dc:subject"):
            if getattr(node, "datatype", None) == graphs.NAMED["dnbt:ddc-subject-category"]:
                rows["Classes"].append(
                    self._marked(node.value, Value(f"{node.value} {categories.get(node.value, '')}".strip()))
                )
            else:
                rows["Keywords"].append(self._marked(node.value, reader.value(node)))
        rows["Subjects"].sort(key=lambda value: (bool(value.machine), value.text))
        return [row for row in rows.items() if row[1]]

    def related(self) -> list[tuple[str, list[Value]]]:
        reader = self._reader
        links = {
            target: node
            for node in reader.iris(self.iri, "bf:relation")
            for target in reader.iris(node, "bf:associatedResource")
        }
        rows = []
        for predicate, name in _RELATIONS.items():
            targets = sorted(
                reader.iris(self.iri, predicate),
                key=lambda each: [text.zfill(9) for text in reader.texts(each, "schema:position")],
            )
            # A part that is only a group of RDA types has no name to show.
            shown = [
                each for each in targets if reader.all(each, "rdfs:label") or not reader.all(each, "rdfs:isDefinedBy")
            ]
            if values := [self._related(target, links.get(target)) for target in shown]:
                rows.append((name, values))
        return rows

    def _related(self, target: str, link: str | None) -> Value:
        reader = self._reader
        value = reader.entity(target)
        value.remark = ", ".join(
            reader.texts(link, "rdfs:label bf:seriesEnumeration") if link else reader.texts(target, "rdau:P60327")
        )
        if link and not reader.is_title(target):
            value.text = next(iter(reader.texts(link, "dcterms:bibliographicCitation")), value.text)
        return value
