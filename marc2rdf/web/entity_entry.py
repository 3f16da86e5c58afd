"""What the page of an entity shows: what the store says of it, and the titles that link to it."""

from marc2rdf import glossary
from marc2rdf.store.search.index import Index
from marc2rdf.terms import PREFIXES
from marc2rdf.web import listing
from marc2rdf.web.facets import Search
from marc2rdf.web.facts import Facts, Rows
from marc2rdf.web.graph_reader import Reader, Value
from marc2rdf.web.holdings import holding, holdings
from marc2rdf.web.volumes import volumes

_LISTS = {
    "by": "Titles by", "role": "Titles that name",
    "about": "Titles about", "kind": "Titles with", "related": "Titles that belong or relate to",
    "place": "Titles from or about", "content": "Titles with the content type", "carrier": "Titles on the carrier",
    "language": "Titles in", "access": "Titles with",
}  # fmt: skip
#: The heading and the part on identity are made from these, or they repeat what others say.
_SHOWN_APART = """
    rdf:type rdfs:label rdfs:isDefinedBy owl:sameAs wdrs:describedby dnbt:deprecatedUri dnbt:canonicalUri bf:relation
    gndo:oldAuthorityNumber gndo:preferredNameEntityForThePerson gndo:variantNameEntityForThePerson
"""


class EntityEntry:
    def __init__(self, reader: Reader, index: Index, iri: str) -> None:
        self.iri = iri
        self._reader = reader
        self.heading = reader.entity(iri)
        self.is_local = reader.is_local(iri)
        self.same_name = Search(self.heading.text).href()
        types = reader.types(iri)
        self.kinds = [name for name, terms in glossary.headings("entity").items() if set(terms) & set(types)]
        self.rows = self._of_holding() if "bf:Item" in types else self._of_authority()
        self.records = reader.iris(iri, "wdrs:describedby")
        former = reader.names_of(iri)[1:]
        self.same = [other for other in reader.iris(iri, "owl:sameAs") if other not in former]
        if former:
            self.rows["Former numbers"] = [Value(each.removeprefix(PREFIXES["gnd"])) for each in former]
        self.volumes = volumes(reader, iri)
        self.holdings = holdings(reader, iri)
        if self.heading.text == iri:
            self.heading.text = self._cited_as() or iri
        self.listings = {}
        for facet, words in _LISTS.items():
            search = Search(filters=((facet, iri),))
            with index.find(filters=search.filters) as found:
                if found.total > (self.volumes.total if facet == "related" else 0):
                    titles = listing.titles(found, reader, listing.Page(reader.page(iri), f"{facet}-page", f"#{facet}"))
                    self.listings[facet] = words, search.href(), titles
        if "kind" in self.listings:
            self.listings.pop("content", None)

    @property
    def is_unknown(self) -> bool:
        return not (
            self._reader.knows(self.iri) or self.listings or self.volumes.total or self.holdings.total or self.rows
        )

    def _cited_as(self) -> str | None:
        """A series whose record the store lacks has the name that its volumes give it."""
        links = self._reader.pointing_to(self.iri, "bf:associatedResource")
        return next(
            (text for link in links for text in self._reader.texts(link, "dcterms:bibliographicCitation")), None
        )

    def _of_holding(self) -> Rows:
        titles = [self._reader.entity(each) for each in self._reader.iris(self.iri, "bf:itemOf")]
        self.kinds.append("Holding")
        if titles and self.heading.text == self.iri:
            self.heading.text = f"Holding of {titles[0].text}"
        return ({"Title": titles} if titles else {}) | holding(self._reader, self.iri).rows()

    def _of_authority(self) -> Rows:
        reader, facts = self._reader, Facts(self._reader, self.iri)
        facts.skip(_SHOWN_APART)
        rows = facts.remaining(facts.section("authority"), beside=[self.heading, *self.heading.scripts])
        for link in reader.iris(self.iri, "bf:relation"):
            for target in map(reader.entity, reader.iris(link, "bf:associatedResource")):
                same = [value for values in rows.values() for value in values if value.href == target.href]
                if len(same) != 1:  # the wording belongs to only one of them
                    rows.setdefault("Related", []).append(target)
                value = same[0] if len(same) == 1 else target
                value.remark = ", ".join(filter(None, [value.remark, *reader.texts(link, "rdfs:label bf:date")]))
        return rows
