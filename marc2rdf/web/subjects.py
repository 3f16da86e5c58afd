"""What a title is about, and which of that only a machine has said."""

from pyoxigraph import NamedNode

from marc2rdf.store import graphs
from marc2rdf.terms import PREFIXES, expand
from marc2rdf.vocabulary import table
from marc2rdf.web.facts import Rows, once, value_of
from marc2rdf.web.graph_reader import CLASS_NUMBERS, Reader, Value

PREDICATES = "dcterms:subject dc:subject bf:classification"


class Subjects:
    def __init__(self, reader: Reader, iri: str) -> None:
        self._reader = reader
        self._iri = iri
        members = (reader.members(each, "madsrdf:componentList") for each in reader.iris(iri, "dcterms:subject"))
        self._chains = [chain for chain in members if chain]
        self.chains = [[reader.entity(member) for member in chain] for chain in self._chains]
        self._machine_made = self._only_by_machine()
        self.rows = once(self._rows())

    def _only_by_machine(self) -> dict[str, str]:
        """The words of the badge for each value."""
        reader = self._reader
        made: dict[str, str] = {}
        by_cataloguer: set[str] = set()
        for statement in reader.iris(f"{self._iri}/about", "dcterms:provenance"):
            if not set(reader.iris(statement, "rdf:predicate")) & set(map(expand, PREDICATES.split())):
                continue
            values = reader.texts(statement, "rdf:object")
            kinds = [kind for each in reader.iris(statement, "prov:wasGeneratedBy") for kind in reader.types(each)]
            if "dnbt:AutomatedActivity" in kinds:
                text = "partly machine-made" if "dnbt:IntellectualActivity" in kinds else "machine-made"
                confidences = reader.texts(statement, "agrelon:metadataConfidence")
                made |= dict.fromkeys(values, text + "".join(f", confidence {each}" for each in confidences))
            else:
                by_cataloguer.update(values)
        # A chain is a cataloguer's if it has a member that no machine gave.
        by_cataloguer.update(member for chain in self._chains if not made.keys() >= set(chain) for member in chain)
        return {value: text for value, text in made.items() if value not in by_cataloguer}

    def _rows(self) -> Rows:
        reader = self._reader
        rows: Rows = {"Subjects": [], "Classes": [], "Keywords": []}

        def add(heading: str, key: str, value: Value) -> None:
            value.machine, value.is_coarse = self._machine_made.get(key), heading == "Keywords"
            rows[heading].append(value)

        # These categories are shown once, as forms.
        forms = [iri for iri in reader.iris(self._iri, "bf:genreForm") if iri.startswith(PREFIXES["thema"])]
        for node in reader.all(self._iri, "dcterms:subject"):
            if node.value in forms:
                continue
            if not (isinstance(node, NamedNode) and reader.all(node.value, "madsrdf:componentList")):
                add("Classes" if node.value.startswith(CLASS_NUMBERS) else "Subjects", node.value, reader.value(node))
        for node in reader.all(self._iri, "dc:subject"):
            if getattr(node, "datatype", None) == graphs.NAMED["dnbt:ddc-subject-category"]:
                names = [row["en"] for row in table("subject-categories") if row["code"] == node.value]
                add("Classes", node.value, Value(" ".join([node.value, *names[:1]])))
            else:
                add("Keywords", node.value, reader.value(node))
        classes = {node.value: value_of(reader, node) for node in reader.all(self._iri, "bf:classification")}
        for key, value in sorted(classes.items(), key=lambda each: (each[1].remark, each[1].text)):
            add("Classes", key, value)
        rows["Subjects"].sort(key=lambda value: (bool(value.machine), value.text))
        return rows
