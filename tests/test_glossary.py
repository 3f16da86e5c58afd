"""The table of terms agrees with the rules, with the vocabularies and with what is released."""

import csv
import json
from collections import Counter

import rdflib

from marc2rdf import vocabulary
from marc2rdf.glossary import terms
from marc2rdf.mapping.rulebook import built_in
from marc2rdf.pipeline.rule_examples import field_names
from marc2rdf.record import INCLUDABLE
from marc2rdf.terms import PREFIXES, expand
from marc2rdf.writers.jsonld import context

from support import CATALOGUE, RECORDS, ROOT, SHARED, needs_shared, run
from term_fields import fields_by_term


def unlisted(files):
    found = fields_by_term(files)
    listed = {name: set(term.fields) for name, term in terms().items()}
    return {name: missing for name, fields in found.items() if (missing := fields - listed.get(name, set()))}


def test_each_term_lists_the_fields_that_give_it():
    assert unlisted([CATALOGUE]) == {}, "run python tests/term_fields.py examples/catalogue.mrk"


@needs_shared
def test_each_term_lists_the_fields_that_give_it_in_real_records():
    assert unlisted([*RECORDS.glob("dnb/*"), *RECORDS.glob("other/*")]) == {}, "run tests/term_fields.py on them"


def test_each_listed_field_has_a_rule():
    read = {name for rules in built_in(INCLUDABLE).values() for rule in rules for name in field_names(rule)}
    assert {field for term in terms().values() for field in term.fields} - read <= {"007", "holdings:004"}


def test_no_term_or_key_stands_twice():
    keys = [key for term in terms().values() for key in term.keys.values()]
    names = [row["term"] for row in vocabulary.table("terms")]
    reserved = [
        "id",
        "type",
        "included",
        "text",
        "lang",
        *(key for key in context() if context()[key] == PREFIXES.get(key)),
    ]
    assert [name for name, count in Counter(names + keys + reserved).items() if count > 1] == []


def test_each_role_has_a_row():
    roles = {name[9:]: term.label for name, term in terms().items() if name.startswith("marcRole:")}
    assert roles == {role.code: role.english for role in vocabulary.RELATORS.concepts}


def test_released_keys_keep_their_meaning_and_shape():
    released = json.loads((ROOT / "tests" / "writers" / "released" / "context.jsonld").read_bytes())["@context"]
    assert {key: context().get(key) for key in released} == released


@needs_shared
def test_labels_and_kinds_are_the_published_ones():
    with (SHARED / "vocabulary" / "terms.tsv").open(encoding="utf-8") as file:
        published = {row["uri"]: row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)}
    for name, term in terms().items():
        if not name.startswith("marcRole:"):
            row = published[expand(name)]
            assert (term.kind, term.label) == (row["type"], row["label_en"] or term.label)


def test_vocab_labels_properties_and_classes():
    graph = rdflib.Graph().parse(data=run("vocab").stdout)
    carrier, person = (rdflib.URIRef(expand(name)) for name in ("rdau:P60048", "gndo:Person"))
    assert graph.value(carrier, rdflib.RDFS.label) == rdflib.Literal("has carrier type", "en")
    assert graph.value(person, rdflib.RDF.type) == rdflib.RDFS.Class


def test_a_field_with_two_rules_has_the_gnds_first_and_its_terms_once():
    text = run("explain", "authority:548").stdout.decode()
    assert text.startswith("Field 548 in authority records of the GND")
    assert (text.count("Field 548"), text.count("JSON-LD key")) == (2, 1)
