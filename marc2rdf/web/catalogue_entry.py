"""What the page of a title shows."""

from itertools import chain

from marc2rdf.glossary import headings, terms
from marc2rdf.web import relations, subjects
from marc2rdf.web.badges import badges
from marc2rdf.web.facts import Facts, Rows, letters, once
from marc2rdf.web.graph_reader import Reader, Value, web_address
from marc2rdf.web.holdings import holdings
from marc2rdf.web.volumes import volumes

#: The heading, the badges, the names, the imprint and the other parts of the page are made from these.
_TEXT_SHOWN_APART = "rdfs:label dc:title bflc:nonSortNum dcterms:issued schema:endDate rdau:P60333 schema:duration"
_LINKS_SHOWN_APART = """
    rdf:type bf:title dcterms:medium rdau:P60050 dcterms:accessRights dcterms:license dcterms:rights bibo:authorList
    dcterms:creator dcterms:contributor bf:contribution bf:provisionActivity bf:relation bf:hasItem wdrs:describedby
    owl:sameAs
"""


class Entry:
    """A title as a catalogue entry."""

    def __init__(self, reader: Reader, iri: str) -> None:
        self.iri = iri
        self.record = f"{iri}/about"
        self._reader = reader
        facts = Facts(reader, iri)
        self.heading = reader.entity(iri)
        self.subtitles = [each for each in facts.take("rdau:P60493") if each.text not in self.heading.text]
        self.responsibility = facts.take("rdau:P60327")
        self.year = "–".join(reader.texts(iri, "dcterms:issued schema:endDate"))
        self.badges = badges(reader, iri)
        self.licences = [
            Value(reader.entity(each).text, web_address(each))
            for each in reader.iris(iri, "dcterms:license dcterms:rights")
        ]
        self.related = relations.related(reader, iri)
        self.rows = self._people() | self._provisions() | self._description(facts)
        self.subjects = subjects.Subjects(reader, iri)
        self.volumes = volumes(reader, iri)
        self.holdings = holdings(reader, iri)
        roles = [name for name in reader.predicates(iri) if name.startswith("marcRole:")]
        facts.skip(f"{_TEXT_SHOWN_APART} {subjects.PREDICATES}")
        facts.skip_links(" ".join([_LINKS_SHOWN_APART, *relations.predicates(), *roles]))
        shown = [value for values in (*self.rows.values(), *self.related.values()) for value in values]
        self.details = facts.remaining(beside=[self.heading, *self.subtitles, *shown])
        self.same = reader.iris(iri, "owl:sameAs")
        self.changed = "".join(reader.texts(self.record, "dcterms:modified")[:1]).replace("T", " ")
        self.of_record = Facts(reader, self.record).remaining(only_users=True)

    def _description(self, facts: Facts) -> Rows:
        """Without the other titles and the series statements that only repeat the heading or a link."""
        rows = facts.section("description")
        elsewhere = [self.heading, *self.subtitles, *chain.from_iterable(self.related.values())]
        said = {letters(value.text + value.remark) for value in elsewhere}
        for heading in terms()["dcterms:alternative"].heading, terms()["rdau:P60328"].heading:
            rows[heading] = [value for value in rows[heading] if letters(value.text + value.remark) not in said]
        return once(rows)

    def _people(self) -> Rows:
        """Whoever is only honoured, addressed or the like has not made it."""
        reader = self._reader
        roles = reader.roles(self.iri)
        for node in reader.iris(self.iri, "bf:contribution"):
            for agent in reader.iris(node, "bf:agent"):
                roles.setdefault(agent, []).extend(reader.value(role).text for role in reader.all(node, "bf:role"))
        authors = reader.members(self.iri, "bibo:authorList")
        makers = dict.fromkeys([*authors, *reader.iris(self.iri, "dcterms:creator dcterms:contributor")])
        rows: Rows = {}
        for agent in makers | dict.fromkeys(roles):
            rows.setdefault("By" if agent in makers else "Also named", []).append(value := reader.entity(agent))
            value.remark = ", ".join(dict.fromkeys(roles.get(agent, ())))
        return rows

    def _provisions(self) -> Rows:
        reader = self._reader
        rows: Rows = {}
        for node in reader.iris(self.iri, "bf:provisionActivity"):
            kinds = set(reader.types(node))
            name = next((name for name, types in headings("activity").items() if kinds & set(types)), "Published")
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
        return rows
