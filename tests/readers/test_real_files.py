"""Each sample file, with its exact counts."""

import pymarc
import pytest

import marc2rdf
from marc2rdf import readers
from marc2rdf.readers.chunk import Chunk
from marc2rdf.record import SUBFIELD

from support import RECORDS, converted, needs_shared, triples_of

pytestmark = needs_shared

#: Converted, skipped and rejected; or what the error says.
EXPECTED = {
    "damaged/bad_records.mrc": (5, 0, 3),
    "damaged/bad_too_long_plus_2.mrc": (3, 0, 0),
    "damaged/cruel-cruel-indicatorless-summerland.xml": (1, 0, 0),
    "damaged/dnb-10-old.mrc": (10, 0, 0),
    "damaged/dnb-mono-2011.xml": (11, 0, 0),
    "damaged/dnb-sru-ssp24.xml": (15, 0, 0),
    "damaged/pride-and-prejudice-with-many-errors.mrc": (356, 0, 27),
    "damaged/utf8_invalid.mrc": (1, 0, 0),
    "damaged/zdb-sru-plus-2025.xml": (20, 1010, 0),
    "damaged/zdb-tit-old.mrc": (7, 0, 1),
    "formats/batch.json": (2, 0, 0),
    "formats/batch.xml": (2, 0, 0),
    "formats/brkrtest.mrc": (8, 0, 0),
    "formats/brkrtest.mrk": (8, 0, 0),
    "formats/brkrtest.mrk8": (8, 0, 0),
    "formats/brkrtest1.mrk8": (8, 0, 0),
    "formats/brkrtest_UTF8.mrc": (8, 0, 0),
    "formats/dnb-gelic.xml.zip": (11, 0, 0),
    "formats/marc8.dat": (1, 0, 0),
    "formats/qa-000-line-seperated.mrc": (20, 0, 0),
    "formats/summerland-marc-in-json.json": (1, 0, 0),
    "formats/testunimarc.dat": "UNIMARC",
    "formats/unordered-directory-entries.mrc": (1, 0, 0),
    "formats/utf8_with_leader_flag.dat": (1, 0, 0),
    "formats/utf8_without_leader_flag.dat": (1, 0, 0),
    "formats/uw-Aquaculture.mrc": (18, 0, 0),
    "formats/uw-Aquaculture.mrk": (18, 0, 0),
    "formats/uw-Aquaculture.xml": (18, 0, 0),
    "formats/zdb-code4lib.mrc": (1, 0, 0),
    "formats/zdb-code4lib.mrk": (1, 0, 0),
    "formats/zdb-code4lib.xml": (1, 0, 0),
    "formats/zdb-code4lib.yaz.json": (1, 0, 0),
    "other/bibliomondo-reexport.xml": (158, 25, 0),
    "other/culturegraph-2024.xml": (5, 0, 0),
    "other/lc-british_library.xml": (99, 0, 0),
    "other/lc-loc_general.xml": (99, 0, 0),
    "other/qa-music.mrc": (3, 0, 0),
    "other/rero-slsp_samuelson.xml": (10, 0, 0),
    "other/uw-2024-07-18.PCCRecords.SmallSet.xml": (7, 0, 0),
    "other/uw-32examples.xml": (32, 0, 0),
    "protocol/dnb-oai-dc-2026.xml": "Dublin Core",
    "protocol/dnb-sru-2026.xml": (1, 0, 0),
    "protocol/dnb-sru-catmandu-1.xml": (10, 0, 0),
    "protocol/dnb-sru-catmandu-11.xml": (10, 0, 0),
    "protocol/dnb-sru-catmandu-21.xml": (3, 0, 0),
    "protocol/dnb-sru-catmandu-meta.xml": (10, 0, 0),
    "protocol/dnb-sru-metafacture-241b.xml": (2, 3, 0),
    "protocol/dnb-sru-metafacture-7ba7.xml": (1, 2, 0),
    "protocol/dnb-sru-metafacture-8ce7.xml": (1, 2, 0),
    "protocol/dnb-sru-metafacture-b047.xml": (2, 3, 0),
    "protocol/dnb-sru-metafacture-e939.xml": (1, 1, 0),
    "protocol/dnb-sruthi-response_single_sru11.xml": "Dublin Core",
    "protocol/dnb-sruthi-test_searchretrieve_sru11.xml": "Dublin Core",
    "protocol/gnd-aggnd_oai_139205527.xml": (0, 1, 0),
    "protocol/gnd-aggnd_oai_list_records.xml": (0, 1, 0),
    "protocol/gnd-aggnd_oai_list_records_empty.xml": (0, 0, 0),
    "protocol/oai-bibsys-marcxchange.xml": (7, 82, 0),
    "protocol/oai-doaj-deleted.xml": "Dublin Core",
    "protocol/oai-sickle-ListRecords.xml": "Dublin Core",
    "protocol/oai-sickle-ListRecords2.xml": "Dublin Core",
    "protocol/oai-sickle-ListRecords3.xml": "Dublin Core",
    "protocol/oai-sickle-ListRecords4.xml": "Dublin Core",
    "protocol/oai-sickle-badArgument.xml": "OAI-PMH error badArgument",
    "protocol/oai-sickle-badResumptionToken.xml": "OAI-PMH error badResumptionToken",
    "protocol/oai-sickle-cannotDisseminateFormat.xml": "OAI-PMH error cannotDisseminateFormat",
    "protocol/oai-sickle-idDoesNotExist.xml": "OAI-PMH error idDoesNotExist",
    "protocol/oai-sickle-noRecordsMatch.xml": (0, 0, 0),
    "protocol/rero-dnb_isbn_123.xml": (10, 0, 0),
    "protocol/rero-dnb_isbn_3858818526.xml": (1, 0, 0),
    "protocol/rero-dnb_isbn_9783862729852.xml": (1, 0, 0),
    "protocol/rero-dnb_recordid_1214325203.xml": (1, 0, 0),
    "protocol/rero-dnb_samuelson.xml": (10, 0, 0),
    "protocol/sru-libris-missing-query.xml": "SRU diagnostic: Mandatory parameter not supplied",
    "protocol/sru-libris-syntax-error.xml": "SRU diagnostic: Query syntax error",
    "protocol/sru-libris-unsupported-version.xml": "SRU diagnostic: Unsupported version",
    "protocol/zdb-oai-listrecords.xml": (50, 0, 0),
    "protocol/zdb-sru-metafacture-23b6.xml": (1, 52, 0),
    "protocol/zdb-sru-phpmarc.xml": (8, 0, 0),
    "protocol/zdb-sru-plus-old.xml": (10, 14, 0),
    "protocol/zdb-sru-plus-old1.xml": (1, 0, 0),
}


def test_every_sample_is_listed():
    assert {
        path.relative_to(RECORDS).as_posix()
        for folder in ("damaged", "formats", "other", "protocol")
        for path in (RECORDS / folder).iterdir()
    } == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_counts(name):
    if isinstance(EXPECTED[name], str):
        with pytest.raises(marc2rdf.InputError, match=EXPECTED[name]):
            converted(RECORDS / name)
        return
    summary = converted(RECORDS / name)[1]
    assert (summary.converted, summary.skipped, summary.rejected) == EXPECTED[name]
    assert (summary.deleted, summary.truncated) == (0, [])


@pytest.mark.parametrize(
    "pattern", ["uw-Aquaculture.*", "zdb-code4lib.*", "batch.*", "brkrtest.mr?", "brkrtest*8*", "utf8_*.dat"]
)
def test_the_forms_of_one_set_give_one_graph(pattern):
    first, *others = (triples_of(path) for path in sorted(RECORDS.glob(f"formats/{pattern}")))
    assert others
    assert [other ^ first for other in others] == [set()] * len(others)


CLEAN = [
    "dnb/*.mrc",
    "formats/uw*.mrc",
    "formats/zdb*.mrc",
    "formats/*_UTF8.mrc",
    "formats/utf8_*",
    "formats/unordered*",
]


@pytest.mark.parametrize(
    "path", sorted(path for pattern in CLEAN for path in RECORDS.glob(pattern)), ids=lambda path: path.name
)
def test_our_framing_equals_pymarcs(path):
    data = path.read_bytes().replace(b"&#", b"& ")  # pymarc leaves references as they are
    ours = [(found.leader, found.fields) for _, _, found in readers.parse(Chunk("", "iso2709", data))]
    theirs = [
        (str(each.leader), [(field.tag, content(field)) for field in each])
        for each in pymarc.MARCReader(data, force_utf8=True)
    ]
    assert ours == theirs


def content(field):
    return (
        field.data
        if field.control_field
        else SUBFIELD.join(["".join(field.indicators), *map("".join, field.subfields)])
    )
