"""Authority and holdings records on their way through the pipeline."""

import json
import re
import subprocess
import sys

import pyshacl
import pytest
import rdflib

import marc2rdf
from marc2rdf import glossary
from marc2rdf.pipeline.options import checked
from marc2rdf.pipeline.run import Run
from marc2rdf.terms import PREFIXES, shorten
from marc2rdf.vocabulary import FOLDER

from included import BASE, BOTH, Converted, authority, gnd_record, holding
from support import (
    CATALOGUE,
    FORMS,
    RECORDS,
    ROOT,
    as_iso,
    as_xml,
    converted,
    iri,
    needs_shared,
    record,
    run,
    xml_element,
)

EXAMPLES = [CATALOGUE, ROOT / "examples" / "authorities.mrk", ROOT / "examples" / "holdings.mrk"]
REAL = [
    *(path for path in sorted(RECORDS.glob("gnd/*")) if not path.name.endswith((".ttl", ".tar.gz"))),
    *sorted(RECORDS.glob("holdings/*")),
    *sorted(RECORDS.glob("protocol/[dz][nd]b-sru-[mp]*-[27o]*")),
]
MIXED = [record(), holding(), gnd_record("150 __$aHecke")]


def titles_of(result):
    pattern = "?item a bf:Item OPTIONAL { ?item bf:itemOf ?title }"
    return {item.rpartition("/")[2]: title for item, title in result.rows("?item ?title", pattern)}


def descriptions(source):
    run = Run(source, checked(BOTH), lambda records, mapper: [each.description for each in records])
    return [each for part in run.products() for each in part]


@pytest.mark.parametrize(
    ("flags", "summary"),
    [
        (
            [],
            "1 converted, 0 deleted, 2 skipped (1 authority, 1 holdings; convert them with --include authority --include holdings)",
        ),
        (
            ["--include", "holdings"],
            "2 converted, 0 deleted, 1 skipped (1 authority; convert them with --include authority)",
        ),
        (["--include", "holdings", "--include", "authority"], "3 converted, 0 deleted, 0 skipped,"),
        (["--include", "authority,holdings"], "3 converted, 0 deleted, 0 skipped,"),
        (["--include", "items"], "are authority and holdings, not 'items'"),
    ],
)
def test_the_flag(flags, summary):
    assert summary in run("convert", "-", *flags, input=as_iso(MIXED)).said


def test_their_rules_are_not_imported_unless_they_are_included():
    code = f"import io, sys, marc2rdf; marc2rdf.convert({str(CATALOGUE)!r}, io.BytesIO()); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert ("rules.titles" in modules, "rules.authority" in modules, "rules.holdings" in modules) == (
        True,
        False,
        False,
    )


@pytest.mark.parametrize("form", [*FORMS, "objects"])
def test_holdings_find_their_title_across_the_ends_of_chunks(form):
    records, expected = [], {}
    for number, copies in enumerate([1, 150, 0, 3, 40, 2], 1):
        records.append(record(number=number))
        for copy in range(copies):
            records.append(holding("866 _0$z" + "Lücken. " * 1000, f"{number}-{copy}"))
            expected[f"{number}-{copy}"] = iri(number)
    source = FORMS[form](records) if form in FORMS else records
    result = Converted(source)
    assert titles_of(result) == expected
    assert Converted(source, jobs=2).data == result.data


@pytest.mark.parametrize("padding", [0, 600_000], ids=["in one chunk", "at the end of a chunk"])
def test_a_title_does_not_reach_into_the_next_collection(padding):
    first = as_xml([record(), holding()]).replace(b"</collection>", b"</collection>" + b" " * padding)
    result = Converted(first + as_xml([holding(number="h2")]))
    assert (titles_of(result), result.warnings) == ({"h1": iri(1), "h2": ""}, ["holding without a title"])


def test_a_title_does_not_reach_into_the_next_file():
    assert titles_of(Converted([as_iso([record()]), as_iso([holding()])])) == {"h1": ""}


@pytest.mark.parametrize(("lost", "title"), [(record("500 __$aLOST", 2), ""), (holding("866 __$aLOST", "h0"), iri(1))])
def test_holdings_after_a_lost_title_are_not_given_to_the_one_before(lost, title):
    result = Converted(as_xml([record(), lost, holding()]).replace(b"LOST", b"</datafield><"))
    assert (result.summary.rejected, titles_of(result)) == (1, {"h1": title})


@pytest.mark.parametrize(
    ("identifier", "kind", "name"),
    [
        ("oai:dnb.de/authorities/1910000019", "authority", "https://d-nb.info/gnd/1910000019"),
        ("oai:dnb.de/authorities/040504794", "authority", "https://d-nb.info/gnd/4050479-7"),
        ("oai:dnb.de/zdb:holdings/1920000011", "holdings", f"{BASE}DE-101/holdings/1920000011"),
    ],
)
def test_what_a_deleted_header_names(identifier, kind, name):
    header = f'<header status="deleted"><identifier>{identifier}</identifier></header>'
    (found,) = descriptions(f"<OAI-PMH><ListRecords><record>{header}</record></ListRecords></OAI-PMH>".encode())
    assert (found.kind, found.iri, found.deleted) == (kind, name, True)


def test_a_titles_oai_identifier_is_not_that_of_its_holdings():
    reply = b"<OAI-PMH><record><header><identifier>oai:x:1</identifier></header><metadata><collection>%b</collection></metadata></record></OAI-PMH>"
    found = descriptions(reply % b"".join(map(xml_element, MIXED[:2])))
    assert [each.oai_identifier for each in found] == ["oai:x:1", ""]


def test_a_users_rule_is_for_titles_unless_it_says_otherwise():
    def rule_for(**kind):
        return marc2rdf.rule("599", "a", **kind)(lambda field, out: out.text("dc:coverage", field["a"]))

    records = [record("599 __$atitle"), authority("599 __$aauthority"), holding("599 __$aholding")]
    assert Converted(records, rules=rule_for()).values("?s", "dc:coverage") == ["title"]
    assert Converted(records, rules=rule_for(kind="authority")).values("?s", "dc:coverage") == ["authority"]
    with pytest.raises(marc2rdf.UsageError, match="not 'item'"):
        rule_for(kind="item")


def test_the_report_keeps_the_kinds_apart():
    data = as_iso([record("500 __$aHinweis"), gnd_record("100 1_$aMuster\n500 1_$aAbt$wr\n999 __$ax")])
    report = marc2rdf.report(data, include="authority")
    assert (report["kinds"], report["headings"]["total"]) == ({"bibliographic": 1, "authority": 1}, 0)
    assert report["by_kind"]["authority"]["fields"]["500"]["subfields"]["w"] == {"count": 1, "status": "ignored"}
    assert (report["fields"]["500"]["count"], report["local_fields"]) == (2, ["999"])
    assert b"In authority records" in run("report", "-", "--include", "authority", input=data).stdout


def test_explain_knows_the_kinds():
    assert b"gndo:dateOfBirth" in run("explain", "548").stdout
    assert b"in authority records of the GND" in run("explain", "authority:500").stdout
    assert b"explain authority:500" in run("explain", "500").stdout


@pytest.mark.parametrize("source", [EXAMPLES, pytest.param(REAL, marks=needs_shared)], ids=["examples", "real"])
def test_every_term_has_a_row_and_a_plain_json_key(source):
    def keys(node):
        for key, values in node.items():
            yield key
            for value in values if isinstance(values, list) else ():
                yield from keys(value) if isinstance(value, dict) else [value] * (key == "type")

    used = {key for line in converted(source, "ndjsonld", **BOTH)[0].splitlines() for key in keys(json.loads(line))}
    assert {shorten(key) if "://" in key else key for key in used if ":" in key} - set(glossary.terms()) == set()


@pytest.mark.parametrize(
    "path", [*EXAMPLES[1:], *(path for path in REAL if path.stat().st_size < 45_000)], ids=lambda path: path.name
)
def test_the_output_conforms_to_the_shapes(path):
    graph = rdflib.Graph().parse(data=converted(path, **BOTH)[0], format="nt")
    valid, _, text = pyshacl.validate(graph, shacl_graph=str(FOLDER / "shapes.ttl"), inplace=True)
    assert valid, text[:2000]


@needs_shared
def test_nothing_standard_in_real_records_is_unmapped():
    report = marc2rdf.report([*REAL, RECORDS / "dnb" / "zdb-sru-plus-hbz-large.xml"], **BOTH)
    unmapped = [
        (kind, tag, code)
        for kind, census in report["by_kind"].items()
        for tag, field in census["fields"].items()
        for code, each in [("", field), *field["subfields"].items()]
        if each["status"] == "unmapped" and tag not in census["local_fields"]
    ]
    assert unmapped == []


@needs_shared
def test_every_gnd_link_of_a_real_5xx_arrives_under_a_property_of_the_ontology():
    run = Run(REAL, checked(BOTH), lambda records, mapper: list(records))
    links = 0
    for mapped in (each for part in run.products() for each in part if "/gnd/" in each.description.iri):
        said = next(iter(mapped.description.blocks.values()), ())
        targets = {value for predicate, value in said if predicate.startswith("gndo:")}
        for part in (part for tag, data in mapped.record.fields if tag[0] == "5" for part in data.split("\x1f")):
            if part.startswith("0(DE-588)"):
                links += 1
                assert f"gnd:{part[9:]}" in targets, mapped.description.iri
    assert links > 1000


def test_the_queries_in_the_manual_answer_their_questions():
    pages = "".join((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("authorities.md", "holdings.md"))
    store = Converted(EXAMPLES).store
    answers = [
        [[term.value for term in row] for row in store.query(query, prefixes=PREFIXES)]
        for query in re.findall(r"```sparql\n(.*?)```", pages, re.DOTALL)
    ]
    assert answers == [
        [["Spalierobst für Anfängerinnen", "Musterberg, Hedwig von, 1868-1951"]],
        [["Musterberg, Hedwig von, 1868-1951"]],
        [[PREFIXES["isil"] + "DE-9001", "Z 230"]],
    ]
