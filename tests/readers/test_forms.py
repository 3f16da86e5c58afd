"""The same records give the same triples, however they were saved."""

import bz2
import codecs
import gzip
import io
import json
import lzma
import re
import tarfile
import zipfile
from xml.sax.saxutils import escape

import pymarc
import pytest

import marc2rdf
from marc2rdf.readers import chunker, marc8

from exports import as_aleph, as_aleph_xml, json_spellings, without_zeros
from servers import oai_record, oai_reply, sru_reply
from support import (
    FORMS,
    as_iso,
    as_json,
    as_mrk,
    as_xml,
    converted,
    idn,
    many,
    posix_only,
    record,
    run,
    triples_of,
    xml_element,
)

RECORDS = [
    record("008 190506s2019    gw |||||o|||| 00||||ger  \n100 1_$aMüller, Jörg\n245 00$aÄste & Zweige im Mai", n)
    for n in (1, 2, 3)
]
ISO, XML, JSON, MRK = (form(RECORDS) for form in FORMS.values())
ALEPH = as_aleph(RECORDS)
ELEMENTS = [xml_element(each) for each in RECORDS]
XML_TEXT = XML.decode().replace("&#196;", "Ä").replace("&#252;", "ü").replace("&#246;", "ö")


def iso_record(fields, coding=b"a", length=len, order=list):
    directory, position = [], 0
    for tag, content in fields:
        directory.append(b"%b%04d%05d" % (tag, (length(content) + 1) % 10_000, position % 100_000))
        position += length(content) + 1
    base = 25 + 12 * len(fields)
    leader = b"%05dnam %b22%05d c 4500" % ((base + position + 1) % 100_000, coding, base)
    return (
        leader + b"".join(order(directory)) + b"\x1e" + b"".join(content + b"\x1e" for _, content in fields) + b"\x1d"
    )


def rebuilt(encode=str.encode, **how):
    fields = (
        [(field.tag.encode(), encode(field.as_marc("utf-8")[:-1].decode())) for field in each] for each in RECORDS
    )
    return b"".join(iso_record(each, **how) for each in fields)


def in_marc8(text):
    return text.translate({ord("Ä"): "\xe8A", ord("ü"): "\xe8u", ord("ö"): "\xe8o"}).encode("latin-1")


def zipped(members, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(content):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        info = tarfile.TarInfo("a.mrc")
        info.size = len(content)
        archive.addfile(info, io.BytesIO(content))
    return data.getvalue()


SAVED = {
    "iso with line ends": ISO.replace(b"\x1d", b"\x1d\r\n"),
    "iso with a BOM": codecs.BOM_UTF8 + ISO,
    "iso with padding": ISO + b"\0\0\x1a",
    "marc-8": rebuilt(in_marc8, coding=b" "),
    "utf-8 under a marc-8 leader": rebuilt(coding=b" "),
    "lengths in characters": rebuilt(length=lambda content: len(content.decode())),
    "directory out of order": rebuilt(order=reversed),
    "xml": XML,
    "xml without a namespace": XML.replace(b' xmlns="http://www.loc.gov/MARC21/slim"', b""),
    "xml with a prefix": re.sub(rb"<(/?)", rb"<\1m:", XML).replace(b"xmlns=", b"xmlns:m="),
    "marcxchange": XML.replace(b"http://www.loc.gov/MARC21/slim", b"info:lc/xmlns/marcxchange-v2"),
    "records as documents": b"".join(b'<?xml version="1.0"?>\n' + each for each in ELEMENTS),
    "blank lines first": b'\n\n<?xml version="1.0"?>' + XML,
    "utf-16": f'<?xml version="1.0" encoding="UTF-16"?>{XML_TEXT}'.encode("utf-16"),
    "utf-16 without a BOM": XML_TEXT.encode("utf-16-be"),
    "latin-1": f'<?xml version="1.0" encoding="ISO-8859-1"?>{XML_TEXT}'.encode("latin-1"),
    "pretty-printed": XML.replace(b" im ", b"\n      im ").replace(b"2019    gw", b"2019\n        gw"),
    "with a record in a comment": XML.replace(b"\n", b"<!-- %b -->" % xml_element(record("", 9)), 1),
    "sru": sru_reply(ELEMENTS),
    "sru string-packed": sru_reply([escape(each.decode()).encode() for each in ELEMENTS]),
    "sru in cdata": sru_reply([b"<![CDATA[%b]]>" % each for each in ELEMENTS]),
    "marc21plus": sru_reply([as_xml([each, record("LDR 00000ny  a2200000 c 4500")]) for each in RECORDS]),
    "oai": oai_reply(b"".join(oai_record(f"oai:x:{n}", "2024-01-01", each) for n, each in enumerate(ELEMENTS))),
    "json array": JSON,
    "json lines": "\n".join(each.as_json() for each in RECORDS).encode(),
    "json indented": json.dumps(json.loads(JSON), indent=2, sort_keys=True).encode("utf-8-sig"),
    "json with blanks around the leader": JSON.replace(b'"leader": "', b'"leader": "  ').replace(b'4500"', b'4500 "'),
    "json with ids": json.dumps({"records": [{"_id": 1} | each for each in json.loads(JSON)]}).encode(),
    "mrk": MRK,
    "mrk from windows": codecs.BOM_UTF8 + MRK.replace(b"\n", b"\r\n"),
    "mrk with mnemonics": MRK.replace("ü".encode(), b"{uml}u").replace("Ä".encode(), b"{Auml}"),
    "mrk without leading zeros": re.sub(rb"=0+", b"=", MRK),
    "xml without leading zeros": re.sub(rb'tag="0+', b'tag="', XML),
    "json without leading zeros": re.sub(rb'{"0+', b'{"', JSON),
    "json with numbers for tags": without_zeros(json_spellings(RECORDS)["tag and value"]),
    **{f"json as {name}": data for name, data in json_spellings(RECORDS).items()},
    "aleph's xml": as_aleph_xml(RECORDS),
    "aleph's xml with both leaders": re.sub(rb"<leader>(.*?)</leader>", rb'\g<0><controlfield tag="LDR">\1</controlfield>', XML),
    "aleph": ALEPH,
    "aleph from windows": ALEPH.decode().replace("\n", "\r\n").encode("utf-16"),
    "aleph with empty lines": b"\n" + ALEPH.replace(b"\n", b"\n\n"),
    "aleph without FMT": re.sub(rb".* FMT .*\n", b"", ALEPH),
    "aleph with one system number": re.sub(rb"(?m)^\d{9}", b"0" * 9, ALEPH),
    "aleph with split fields": re.sub(rb"(.{18})(.*Zweige) ", rb"\1\2^\n\1$$9^^$$a", ALEPH),
    "marc-8 under a utf-8 leader": rebuilt(in_marc8),
    "gzip in members": gzip.compress(ISO[:100]) + gzip.compress(ISO[100:]),
    "bzip2": bz2.compress(XML),
    "xz": lzma.compress(JSON),
    "zip": zipped({"README": "Hello", "__MACOSX/._a": "x", "a": as_iso(RECORDS[:1]), "b/c.gz": gzip.compress(as_xml(RECORDS[1:]))}),
    "zip member without a name": zipped({zipfile.ZipInfo("x"): ISO}).replace(b"xPK\x05\x06", b"\0PK\x05\x06").replace(b"\0\0x0", b"\0\0\x000", 1),
    "tar": tarred(ISO),
}  # fmt: skip


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_every_form_gives_the_same_triples(data):
    assert triples_of(data) == triples_of(ISO)
    summary = converted(data)[1]
    assert (summary.converted, summary.complete) == (3, True)


@pytest.mark.parametrize("size", [1, 97, 400])
@pytest.mark.parametrize("name", SAVED)
def test_where_chunks_are_cut_makes_no_difference(monkeypatch, name, size):
    whole = converted(SAVED[name])
    monkeypatch.setattr(chunker, "_CHUNK_SIZES", dict.fromkeys(chunker._CHUNK_SIZES, size))
    assert converted(SAVED[name]) == whole


@pytest.mark.parametrize("name", ["zip", "utf-16", "xz"])
def test_standard_input_is_recognised_too(name):
    assert run("convert", "-", "--to", "ntriples", input=SAVED[name]).stdout == converted(ISO)[0]


def test_a_code_page_has_to_be_named():
    data = rebuilt(lambda text: text.encode("cp850"))
    assert triples_of(data, encoding="cp850") == triples_of(ISO)
    assert "--encoding" in converted(data)[1].rejections[0].cause


def test_latin_1_under_a_marc_8_leader_is_not_misread_silently():
    data = iso_record([(b"001", b"1"), (b"245", b"00\x1faG\xe4rten")], coding=b" ")
    assert "doubtful MARC-8" in [warning.kind for warning in converted(data)[1].warnings]


@pytest.mark.parametrize(
    ("raw", "text"),
    [(b"\x1b(NsAD\x1b(B 1", "Сад 1"), (b"H\x1bb2\x1bsO", "H₂O"), (b"\x88Der\x89 Zaun", "\x98Der\x9c Zaun"), (b"\x1b$1!04\x1b(B", "中"), (b"&#x263A;", "☺")],
)  # fmt: skip
def test_marc_8_character_sets(raw, text):
    assert marc8.decode(raw) == text


def test_a_record_over_99999_bytes():
    notes = [(b"500", b"  \x1fa%d %b" % (n, b"x" * 900)) for n in range(200)]
    data, summary = converted(iso_record([(b"001", idn(9).encode()), (b"003", b"DE-101"), *notes]) + ISO)
    assert (summary.converted, data.count(b"P60470")) == (4, 200)


def test_folders_globs_and_lists(tmp_path):
    (tmp_path / "deeper").mkdir()
    for name, data in {"a[1].mrc": as_iso(RECORDS[:1]), "deeper/b.mrk": as_mrk(RECORDS[1:]), ".hidden": b"x"}.items():
        (tmp_path / name).write_bytes(data)
    for source in tmp_path, str(tmp_path / "**" / "*.mr?"), [tmp_path / "a[1].mrc", as_json(RECORDS[1:2]), RECORDS[2]]:
        assert converted(source)[0] == converted(ISO)[0]
    (tmp_path / "notes.txt").write_text("Hello")
    assert [warning.kind for warning in converted(tmp_path)[1].warnings] == ["file left out"]


@pytest.mark.parametrize("decoded", [True, False])
def test_a_pymarc_reader_is_a_source(decoded):
    assert triples_of(pymarc.MARCReader(ISO, to_unicode=decoded)) == triples_of(ISO)


@pytest.mark.parametrize("form", [as_aleph, as_aleph_xml, as_iso])
@pytest.mark.parametrize("mark", ["LDR 00000dam a2200000 c 4500", "DEL __$aY", "STA __$aDELETED"])
def test_aleph_marks_a_deletion_in_three_ways(form, mark):
    summary = converted(form([record(mark), record("STA __$aCORRECTED", 2)]))[1]
    assert (summary.deleted, summary.converted) == (1, 1)


def test_alephs_system_number_stands_in_for_001_and_dollars_are_text():
    data = b"000000042 LDR   L 00000nam^a2200000^c^4500\n000000042 24500 L $$a2^8 US$$$bin $ and\n000000042 24500 L $$9^$$cAda\n"
    made = converted(data, base_uri="https://a.example/")[0].decode()
    for text in "<https://a.example/000000042>", "2^8 US$", "in $ and", '"Ada"':
        assert text in made


def test_deletions_and_other_kinds_are_counted():
    page = oai_reply(
        oai_record(f"oai:dnb.de/dnb:reiheA/{idn(1)}", "2024-01-01", deleted=True)
        + oai_record("oai:x:2", "2024-01-01", ELEMENTS[1], deleted=True)
        + oai_record("oai:x:3", "2024-01-01", xml_element(record("LDR 00000nz  a2200000 c 4500")))
        + oai_record("oai:x:4", "2024-01-01", xml_element(record("LDR 00000dam a2200000 c 4500")))
    )
    data, summary = converted(page)
    assert (data, summary.read, summary.deleted, summary.skipped_by_kind) == (b"", 4, 3, {"authority": 1})


NOT_MARC = {
    "empty": b"",
    "UNIMARC": iso_record([(b"001", b"1"), (b"200", b"1 \x1faSiepi")]),
    "PICA": b"003@ $0123\n021A $aHecken\n",
    "PICA ": b'<record><datafield tag="003@"><subfield code="0">1</subfield></datafield></record>',
    "MAB2": b"00100nM2.01200024      h001 123\x1e\x1d",
    "RDF": b"@prefix a: <http://a.example/> .",
    "RDF ": b'{"@context": {}, "@id": "a:b"}',
    "HTML": b"<!DOCTYPE html><p>Sorry",
    "Dublin Core": sru_reply([b"<dc><title>Hecken</title></dc>"]),
    "XML of another schema": b"<a>" * 100_000,
    "TurboMARC": b'<collection xmlns="http://www.indexdata.com/turbomarc"><r><c001>1</c001></r></collection>',
    "<book>": b"<collection>%b</collection>" % (b"<book><title>Hecken</title></book>" * 30_000),
    "<item>": b'<x:collection xmlns:x="a:b"><!-- a --><x:item id="1"/></x:collection>',
    "<record>": b'<collection><record title="Hecken"/></collection>',
    "<record> ": b'<record title="Hecken"/>',
    "<note>": b"<collection><!-- <record> --><record/><note/></collection>",
    "holds text": b"<collection>Hecken</collection>",
    "'team'": b"<team><leader>Ada</leader></team>",
    "<ListSets>": b"<OAI-PMH><ListSets><set/></ListSets></OAI-PMH>",
    "MAB2 ": b"000000001 LDR   L 00000nM2.01200024------h\n000000001 331   L $$aHecken\n",
    "plain text": b"Dear colleague",
    "Query syntax error": sru_reply([], more=b"<diagnostics><diagnostic><message>Query syntax error</message></diagnostic></diagnostics>"),
    "badArgument: No such set": oai_reply(b'<error code="badArgument">No such set</error>'),
}  # fmt: skip


@pytest.mark.parametrize("what", NOT_MARC)
def test_what_is_not_marc_is_named_in_one_sentence(tmp_path, what):
    (tmp_path / "input").write_bytes(NOT_MARC[what])
    done = run("convert", tmp_path / "input")
    assert (done.returncode, done.stdout, len(done.said.splitlines())) == (1, b"", 1)
    assert what.strip() in done.said


@pytest.mark.parametrize("data", [b"<collection/>", b"[]", sru_reply([]), oai_reply(b'<error code="noRecordsMatch"/>')])
def test_a_valid_file_without_records_is_said_to_be_so(data):
    done = run("convert", "-", input=data)
    assert done.returncode == 0
    assert "holds no records" in done.said


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        bz2.compress,
        lzma.compress,
        tarred,
        lambda data: zipped({"a": data}),
        lambda data: zipped({"a": data}, 0),
    ],
)
def test_a_truncated_archive_keeps_what_was_read(pack):
    packed = pack(as_iso(many(3000)))
    done = run("convert", "-", "--to", "ntriples", input=packed[: len(packed) * 4 // 5])
    assert done.returncode == 3
    assert "Truncated" in done.said
    assert done.stdout.startswith(converted(many(1000))[0])


def test_a_missing_file_is_named():
    with pytest.raises(marc2rdf.InputError, match=r"nowhere\.mrc"):
        converted([ISO, "nowhere.mrc"])


@pytest.mark.parametrize(
    ("name", "content"), [("a.mrc", b""), ("b.mrc.gz", b"<html><body>503</body></html>"), ("c.xml", b"<html>")]
)
def test_a_failed_download_in_a_folder_is_a_loss(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    (tmp_path / "good.mrc").write_bytes(ISO)
    done = run("convert", tmp_path, "--quiet", "--to", "ntriples")
    assert (done.returncode, done.stdout) == (3, converted(ISO)[0])
    assert f"Unreadable: {tmp_path / name}" in done.said


@posix_only
def test_links_in_a_folder_are_followed_once_and_a_broken_one_is_an_error(tmp_path):
    folder, elsewhere = tmp_path / "folder", tmp_path / "elsewhere"
    for each, other in (folder, elsewhere), (elsewhere, folder):
        each.mkdir()
        (each / "link").symlink_to(other)
    (elsewhere / "a.mrc").write_bytes(ISO)
    assert converted(folder)[0] == converted(ISO)[0]
    (folder / "broken.mrc").symlink_to(tmp_path / "gone")
    with pytest.raises(marc2rdf.InputError, match="broken"):
        converted(folder)


def test_a_bare_prefixed_record_as_rejects_are_kept_is_not_taken_for_rdf():
    assert triples_of(re.sub(rb"<(/?)", rb"<\1marc:", xml_element(RECORDS[0]))) == triples_of(RECORDS[0])


def test_an_encoding_that_contradicts_valid_utf8_gives_a_warning():
    summary = converted(as_iso([record("245 00$aBäume")]), encoding="latin-1")[1]
    assert [warning.kind for warning in summary.warnings] == ["doubtful encoding"]


@pytest.mark.parametrize(("form", "tag"), [("mrk", b"=%b "), ("xml", b'tag="%b"'), ("json", b'"%b":')])
def test_a_lone_tag_without_its_zero_is_read_out_of_order_too(form, tag):
    made = record("020 __$a9783000000003")
    made.fields.append(made.fields.pop(2))
    data = FORMS[form]([made]).replace(tag % b"020", tag % b"20")
    assert triples_of(data) == triples_of(made)
    assert [each.kind for each in converted(data)[1].problems] == ["tag without leading zeros"]
