"""The code tables of `vocab/`, each read when it is first needed."""

from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.terms import PREFIXES, Description, literal, shorten

# A wheel has the folder inside the package; a checkout has it beside the package.
_PACKAGE = Path(__file__).parent
FOLDER = _PACKAGE / "vocab" if (_PACKAGE / "vocab").is_dir() else _PACKAGE.parent / "vocab"

CREATIVE_COMMONS = "http://creativecommons.org/"
_LOC = "http://id.loc.gov/vocabulary/"
_GND_VOCABULARIES = "https://d-nb.info/standards/vocab/gnd/"


@cache
def table(name: str) -> list[dict[str, str]]:
    head, *lines = (FOLDER / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    columns = head.split("\t")
    return [dict(zip(columns, line.split("\t") + [""] * len(columns), strict=False)) for line in lines]


class Concept(NamedTuple):
    iri: str
    code: str
    english: str
    german: str
    synonyms: list[str]

    @property
    def term(self) -> str:
        return _TERMS[self.iri]


_TERMS = Memo(shorten)


class Scheme:
    """A code list. `pattern` makes a code its IRI; where RDA has the term, that one in `rda_prefix` is used."""

    def __init__(self, name: str, pattern: str, rda_prefix: str = "") -> None:
        self.name = name
        self.pattern = pattern
        self._rda_prefix = rda_prefix

    @cached_property
    def concepts(self) -> list[Concept]:
        return [
            Concept(
                PREFIXES[self._rda_prefix] + row["rda"] if row.get("rda") else self.pattern.format(row["code"]),
                row["code"],
                row["en"],
                row["de"],
                row["also"].split("|") if row.get("also") else [],
            )
            for row in table(self.name)
        ]

    @cached_property
    def by_code(self) -> dict[str, Concept]:
        return {concept.code: concept for concept in self.concepts if concept.code}

    @cached_property
    def _by_name(self) -> dict[str, Concept]:
        return {
            _name_key(name): concept
            for concept in self.concepts
            for name in (
                concept.iri,
                self.pattern.format(concept.code),
                concept.english,
                concept.german,
                *concept.synonyms,
            )
            if name
        }

    def find(self, name: str) -> Concept | None:
        """The concept that has this label, synonym or URI."""
        return self._by_name.get(_name_key(name))


def _name_key(name: str) -> str:
    return name.casefold().replace("https://", "http://").rstrip("./,")


CONTENT = Scheme("content", _LOC + "contentTypes/{}", "rdaco")
MEDIA = Scheme("media", _LOC + "mediaTypes/{}", "rdamt")
CARRIER = Scheme("carrier", _LOC + "carriers/{}", "rdact")
FREQUENCY = Scheme("frequency", _LOC + "frequencies/{}", "rdafr")
ACCESS = Scheme("access", PREFIXES["coar"] + "{}")
RELATORS = Scheme("relators", PREFIXES["marcRole"] + "{}")
LANGUAGES = Scheme("languages", PREFIXES["iso639"] + "{}")
AREAS = Scheme("areas", PREFIXES["area"] + "{}")
GENDERS = Scheme("genders", _GND_VOCABULARIES + "gender#{}")
GND_CATEGORIES = Scheme("gnd-categories", _GND_VOCABULARIES + "gnd-sc#{}")
RIGHTS_STATEMENTS = Scheme("rights-statements", "http://rightsstatements.org/vocab/{}/1.0/")


@cache
def licences() -> dict[str, str]:
    """The short name of each Creative Commons licence, by its canonical URI."""
    names = {}
    for row in table("licences"):
        names[f"{CREATIVE_COMMONS}{row['path']}/"] = row["name"]
        for port in row["ports"].split():
            names[f"{CREATIVE_COMMONS}{row['path']}/{port}/"] = f"{row['name']} {port.upper()}"
    return names


def concepts() -> list[Concept]:
    """All the vocabulary URIs that the mapping writes."""
    schemes = (CONTENT, MEDIA, CARRIER, FREQUENCY, ACCESS, RIGHTS_STATEMENTS, RELATORS, LANGUAGES, AREAS)
    listed = [concept for scheme in (*schemes, GENDERS, GND_CATEGORIES) for concept in scheme.concepts]
    return listed + [Concept(iri, "", name, name, []) for iri, name in licences().items()]


def skos() -> Iterator[Description]:
    for concept in concepts():
        statements = [("rdf:type", "skos:Concept")]
        for label, language in (concept.english, "en"), (concept.german, "de"):
            if label:
                statements.append(("skos:prefLabel", f"{literal(label)}@{language}"))
        if concept.code:
            statements.append(("skos:notation", literal(concept.code)))
        yield Description(concept.iri, {concept.term: statements})
