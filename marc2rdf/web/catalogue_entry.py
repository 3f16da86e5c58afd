"""What the page of a title shows."""

from collections.abc import Iterator

from marc2rdf.glossary import headings
from marc2rdf.store import graphs
from marc2rdf.terms import PREFIXES
from marc2rdf.vocabulary import table
from marc2rdf.web.graph_reader import DEWEY, Reader, Value, web_address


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
        rows += [
            (name, self._reader.values(self.iri, " ".join(terms))) for name, terms in headings("description").items()
        ]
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
            kinds = set(reader.types(node))
            name = next((name for name, terms in headings("activity").items() if kinds & set(terms)), "Published")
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
        for name, terms in headings("related").items():
            targets = sorted(
                reader.iris(self.iri, " ".join(terms)),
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
