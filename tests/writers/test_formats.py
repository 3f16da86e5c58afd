import gzip
import json

import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse

import marc2rdf
from marc2rdf.mapping.text import tidy

from support import CATALOGUE, RECORDS, converted, iri, many, record, run, triples_in

PARSERS = {
    "turtle": (RdfFormat.TURTLE, "turtle"),
    "jsonld": (RdfFormat.JSON_LD, "json-ld"),
    "ndjsonld": (RdfFormat.JSON_LD, "json-ld"),
    "ntriples": (RdfFormat.N_TRIPLES, "nt"),
    "nquads": (RdfFormat.N_QUADS, "nt"),
    "rdfxml": (RdfFormat.RDF_XML, "xml"),
}


def assert_one_graph(source, **options):
    expected = triples_in(converted(source, **options)[0])
    graph = set(marc2rdf.to_graph(source, **options))
    assert len(graph) == len(expected)
    for name, (oxigraph_format, rdflib_format) in PARSERS.items():
        data = converted(source, name, **options)[0]
        documents = data.splitlines() if name == "ndjsonld" else [data]
        assert set().union(*(triples_in(each, oxigraph_format) for each in documents)) == expected, name
        assert set().union(*(rdflib.Graph().parse(data=each, format=rdflib_format) for each in documents)) == graph, (
            name
        )


@pytest.mark.parametrize(
    "path", [CATALOGUE, *RECORDS.glob("dnb/*fulltexts*"), *RECORDS.glob("other/uw-2*")], ids=lambda path: path.name
)
def test_all_formats_hold_the_same_graph(path):
    assert_one_graph(path, keep_unmapped=True)


AWKWARD = st.sampled_from(
    [
        '"',
        "\\",
        "\\u0022",
        "<",
        "]]>",
        "&",
        "'''",
        "\0",
        "\n",
        "\u2028",
        "\ufffe",
        "😀",
        '"@de',
        "^^",
        "%",
        "#",
        " rdf:type ",
        "{",
        "Ж",
    ]
)


@given(st.lists(AWKWARD | st.text(max_size=3), max_size=6).map("".join))
def test_any_text_survives_every_writer(text):
    made = record(
        "001 x\n100 1_$a.$0.$1.\n245 00$6880-01$a.\n880 00$6245-01/Cyrl$a.\n024 7_$a10.1/.$2doi\n082 __$a.$2sdnb\n856 40$uhttp://a.example/.\n599 __$a."
    )
    made["001"].data += text
    for field in made.get_fields("100", "245", "880", "024", "082", "856", "599"):
        field.subfields = [
            each._replace(value=each.value.removesuffix(".") + text) if each.value[-1] == "." else each
            for each in field.subfields
        ]
    assert_one_graph(made, keep_unmapped=True)
    titles = {str(title) for title in marc2rdf.to_graph(made).objects(None, rdflib.DC.title)}
    assert titles == {tidy(text.replace("\x1f", ""))} - {""} or "\x1d" in text or "\x1e" in text


def test_a_long_list_of_authors_is_not_nested_too_deeply():
    assert_one_graph(record("\n".join(f"700 1_$aAutor {n}$4aut" for n in range(400))))


def test_predicates_of_user_rules_are_written_in_every_format():
    @marc2rdf.rule("245")
    def own(field, out):
        out.text("http://a.example/terms/note", "a")
        out.typed("dc:title", "1", "xsd:integer")
        out.link("dc:title", "http://a.example/1")
        out.node("http://a.example/terms/part", "part", [("rdfs:label", "b")], "http://a.example/terms/Part")

    assert_one_graph(record(), rules=own)


def test_turtle_has_one_block_for_each_subject_and_the_resource_first():
    blocks = converted(CATALOGUE, "turtle")[0].decode().split("\n\ndnb:1900000024\n")[0].split("\n\n")[1:]
    subjects = [block.partition("\n")[0] for block in blocks]
    assert subjects[:2] == ["dnb:1900000016", "<https://d-nb.info/1900000016/about>"]
    assert len(subjects) == len(set(subjects))


def test_json_is_usable_without_an_rdf_library():
    first = json.loads(converted(CATALOGUE, "jsonld")[0])["@graph"][0]
    assert (first["id"], first["title"], first["issued"]) == (iri(1), ["Die Gärten der Stadt"], ["2021"])
    assert [creator["label"] for creator in first["creator"]] == [["Beispiel, Erika, 1970-"], ["Müller-Muster, Max"]]
    assert first["roleTranslator"][0]["label"] == ["Zeller, Zoe"]


def test_a_json_key_is_plain_and_always_has_the_same_shape():
    shapes = {}

    def note(node):
        for key, value in node.items():
            items = value if isinstance(value, list) else []
            shapes.setdefault(key, set()).update({(type(value), type(item)) for item in items} or {type(value)})
            for item in items:
                if isinstance(item, dict):
                    note(item)

    for each in json.loads(converted([CATALOGUE, *RECORDS.glob("dnb/*"), *RECORDS.glob("other/*")], "jsonld")[0])[
        "@graph"
    ]:
        note(each)
    assert {key: found for key, found in shapes.items() if len(found) > 1 or not key.isalnum()} == {}


def test_nquads_name_their_graph():
    data = converted(record(), "nquads", graph="http://a.example/g")[0]
    assert {quad.graph_name.value for quad in parse(data, RdfFormat.N_QUADS)} == {"http://a.example/g"}


@pytest.mark.parametrize(
    ("name", "to"), [("a.ttl", "turtle"), ("a.JSONLD.gz", "jsonld"), ("a.nt.gz", "ntriples"), ("a.rdf", "rdfxml")]
)
def test_the_extension_chooses_the_format(tmp_path, name, to):
    marc2rdf.convert(many(20), tmp_path / name)
    data = (tmp_path / name).read_bytes()
    assert (gzip.decompress(data) if name.endswith(".gz") else data) == converted(many(20), to)[0]


@pytest.mark.parametrize("to", ["turtle", "jsonld", "rdfxml"])
def test_no_records_still_give_a_valid_document(to):
    assert triples_in(converted(b"<collection/>", to)[0], PARSERS[to][0]) == set()


def test_the_vocabulary_is_skos_in_two_languages():
    graph = rdflib.Graph().parse(data=run("vocab").stdout)
    labels = graph.objects(rdflib.URIRef("http://purl.org/coar/access_right/c_abf2"), rdflib.SKOS.prefLabel)
    assert {(str(label), label.language) for label in labels} == {("open access", "en"), ("offener Zugang", "de")}
