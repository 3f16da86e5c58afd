import csv
import re

import pyshacl
import pytest
import rdflib
from lxml import etree

import marc2rdf
from marc2rdf.mapping.rulebook import built_in
from marc2rdf.terms import PREFIXES, expand
from marc2rdf.vocabulary import FOLDER
from marc2rdf.writers.jsonld import context_text

from support import CATALOGUE, RECORDS, ROOT, SHARED, Result, needs_shared

SHAPES = rdflib.Graph().parse(FOLDER / "shapes.ttl")


def conforms(graph):
    return pyshacl.validate(graph, shacl_graph=SHAPES, inplace=True)[::2]


@pytest.mark.parametrize("path", [CATALOGUE, *sorted(RECORDS.glob("dnb/*"))], ids=lambda path: path.name)
def test_the_output_conforms_to_the_shapes(path):
    valid, text = conforms(marc2rdf.to_graph(path))
    assert valid, text[:2000]


@pytest.mark.parametrize(
    "spoiling",
    [
        "DELETE WHERE { dnb:1900000016 wdrs:describedby ?o }",
        "DELETE WHERE { ?s rdfs:isDefinedBy ?o }",
        "DELETE WHERE { ?s rdf:rest rdf:nil }",
        'INSERT DATA { dnb:1900000016 dcterms:issued "19uu" }',
        'INSERT DATA { dnb:1900000016 dcterms:creator "Abt" }',
        "INSERT DATA { dnb:1900000016 dcterms:accessRights dnb:x }",
        "INSERT DATA { gnd:1910000019 owl:sameAs <https://d-nb.info/gnd/1910000019/about> }",
        "INSERT { ?s agrelon:metadataConfidence 1.5 } WHERE { ?s a rdf:Statement }",
    ],
)
def test_the_shapes_reject_a_spoiled_graph(spoiling):
    graph = marc2rdf.to_graph(CATALOGUE)
    graph.update(spoiling)
    assert not conforms(graph)[0]


@needs_shared
def test_nothing_in_dnb_records_is_unmapped():
    fields = marc2rdf.report(RECORDS / "dnb")["fields"]
    unmapped = [
        tag + code
        for tag, field in fields.items()
        for code, each in [("", field), *field["subfields"].items()]
        if each["status"] == "unmapped"
    ]
    assert unmapped == []


def names_in_rules():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "marc2rdf" / "mapping").rglob("*.py"))
    return set(re.findall(rf'"((?:{"|".join(PREFIXES)}):[A-Za-z][\w-]*)"', source))


@needs_shared
def test_only_published_terms_are_used():
    with (SHARED / "vocabulary" / "terms.tsv").open(encoding="utf-8") as file:
        published = {row["uri"] for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)}
    names = names_in_rules() | set(re.findall(r'"(\w+:[A-Za-z][\w-]*)"', context_text()))
    assert {
        name
        for name in names
        if expand(name) not in published and not name.startswith(("coar:", "marcRole:", "rdf:nil"))
    } == set()


def test_every_predicate_has_a_plain_json_key():
    predicates = {name for name in names_in_rules() if re.match(r"(?!xsd|coar|dnbt)\w+:([a-z]|P\d)", name)}
    assert {name for name in predicates if f'"{name}"' not in context_text()} == {"rdf:type", "rdf:nil"}


@pytest.mark.parametrize(
    "rule", [rule for rules in built_in().values() for rule in rules if rule.subfields], ids=lambda rule: rule.tags[0]
)
def test_a_rule_survives_each_subfield_alone_and_all_at_once(rule):
    for tag in rule.tags:
        fields = [f"{tag} __${code}x" for code in rule.subfields] + [
            f"{tag} 12" + "".join(f"${code}(" for code in rule.subfields * 2)
        ]
        assert Result("\n".join(fields)).summary.converted == 1


@needs_shared
def test_each_property_of_dnbs_own_rdf_is_accounted_for_in_the_manual():
    descriptions = etree.parse(RECORDS / "dnb-rdf" / "sru-rdfxml-2026.xml").iter("{*}Description")
    names = {f"{each.prefix}:{etree.QName(each).localname}" for description in descriptions for each in description}
    section = (ROOT / "docs" / "model.md").read_text(encoding="utf-8").partition("## Beside DNB's own RDF")[2]
    assert {name for name in names if f"`{name}`" not in section} == set()
