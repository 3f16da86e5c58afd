"""Damage costs only the damaged record."""

import gzip
import io
from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marc2rdf

from exports import as_aleph, json_spellings
from servers import scripted
from support import FORMS, as_iso, as_mrk, as_xml, converted, idn, record, run, triples_of, xml_element

RECORDS = [record(f"100 1_$aMüller {n}\n500 __$aÜber Zäune", n) for n in range(1, 6)]
#: What comes before the records, each record, what separates them, and what comes after.
PARTS = {
    "iso": (b"", [each.as_marc() for each in RECORDS], b"", b""),
    "xml": (b"<collection>\n", [xml_element(each) for each in RECORDS], b"\n", b"\n</collection>"),
    "json": (b"[", [each.as_json().encode() for each in RECORDS], b",\n", b"]"),
    "mrk": (b"", [as_mrk([each]) for each in RECORDS], b"\n", b""),
    "aleph": (b"", [as_aleph([each], n) for n, each in enumerate(RECORDS, 1)], b"", b""),
    "catmandu": (b"", [json_spellings([each])["catmandu"].strip() for each in RECORDS], b"\n", b""),
    "marc-json": (b"[", [json_spellings([each])["marc-json"][1:-1] for each in RECORDS], b",\n", b"]"),
}
TRIPLES = [triples_of(each) for each in RECORDS]


def damaged(form, index, change):
    head, parts, separator, tail = PARTS[form]
    return head + separator.join(change(part) if n == index else part for n, part in enumerate(parts)) + tail


def replacing(old, new):
    def change(part):
        assert old in part
        return part.replace(old, new, 1)

    return change


@pytest.mark.parametrize(
    ("form", "change", "warning"),
    [
        ("iso", lambda part: b"00050" + part[5:], "wrong record length"),
        ("iso", lambda part: b"99999" + part[5:], "wrong record length"),
        ("iso", lambda part: part[:-1], "no record terminator"),
        ("iso", replacing(b"0030007", b"0030070"), "wrong numbers in the directory"),
        ("xml", replacing(b"ber Z", b"ber\x01 Z"), "control character in XML"),
        ("xml", replacing(b"ber Z", b"ber&#27; Z"), "control character in XML"),
        ("xml", replacing(b"&#220;", b"&Uuml;"), "HTML entity in XML"),
        ("mrk", replacing(b"ber Z", b"ber\nZ"), "wrapped line"),
        ("aleph", replacing(b"ber Z", b"ber\nZ"), "wrapped line"),
    ],
)
def test_what_is_certain_is_repaired_with_a_warning(form, change, warning):
    data = damaged(form, 2, change)
    assert triples_of(data) == set().union(*TRIPLES)
    assert [(each.kind, each.record, each.control_number) for each in converted(data)[1].problems] == [
        (warning, 3, idn(3))
    ]


def test_a_bare_ampersand_is_text():
    data, summary = converted(damaged("xml", 2, replacing(b"ber Z", b"ber & Z")))
    assert "Über & Zäune".encode() in data
    assert summary.warnings[0].kind == "bare & in XML"


@pytest.mark.parametrize(
    ("form", "change", "cause"),
    [
        ("iso", replacing(b"ber Z", b"b\xffr Z"), "0xFF"),
        ("iso", replacing(b"245", b"24"), "directory"),
        ("iso", lambda part: part[:-20], "cut off"),
        ("xml", replacing(b"ber Z", b"b\xffr Z"), "0xFF"),
        ("xml", replacing(b"</subfield>", b"</subfield"), "not well-formed"),
        ("xml", replacing(b"<record>", b"<recrd>"), "start tag"),
        ("xml", replacing(b"</record>", b"</record"), "end tag"),
        ("xml", replacing(b"ber Z", b"<a>" * 300 + b"</a>" * 300), "depth"),
        ("xml", replacing(b"ber Z", b"x" * (9 << 20)), "limit of 8 MiB"),
        ("json", replacing(b"ber Z", b'"'), "not well-formed"),
        ("json", replacing(b'"subfields"', b'"x"'), "structure"),
        ("json", replacing(b'"subfields"', b'"x":' + b"[" * 200_000), "nested too deeply"),
        ("mrk", replacing(b"=500", b"=50"), "tag"),
        ("aleph", replacing(b"003 500", b"003 50"), "system number"),
        ("aleph", replacing(b"003 100", b"007 100"), "system number"),
        ("aleph", replacing(b"003 FMT", b"03 FMT"), "system number"),
        ("aleph", replacing(b"ber Z", b"b\xffr Z"), "0xFF"),
        ("catmandu", replacing(b"ber Z", b'"'), "not well-formed"),
        ("catmandu", replacing(b'"a", ', b""), "structure"),
        ("marc-json", replacing(b'"subfield"', b'"x"'), "structure"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_certain_is_rejected_and_kept(form, change, cause):
    data, rejects = damaged(form, 2, change), io.BytesIO()
    summary = converted(data, rejects=rejects)[1]
    (problem,) = summary.rejections
    assert (summary.read, summary.converted, problem.record, problem.control_number) == (5, 4, 3, idn(3))
    assert cause in problem.cause
    assert data[problem.offset :].lstrip().startswith(rejects.getvalue().strip())
    assert rejects.getvalue().strip() == change(PARTS[form][1][2]).strip()
    assert triples_of(data) == set().union(*TRIPLES[:2], *TRIPLES[3:])


@settings(max_examples=600)
@given(
    form=st.sampled_from(list(PARTS)),
    index=st.integers(0, 4),
    place=st.floats(0, 1),
    removed=st.integers(0, 60),
    inserted=st.binary(max_size=4)
    | st.sampled_from([b"\x1d", b"\x1e", b"\x1f", b"<", b"<!--", b"<![CDATA[", b"&", b'"', b"{", b"]", b"\n\n", b"$"]),
)
def test_corruption_loses_no_untouched_record(form, index, place, removed, inserted):
    def change(part):
        at = int(place * len(part))
        return part[:at] + inserted + part[at + removed :]

    data = damaged(form, index, change)
    assert triples_of(data) >= set().union(*TRIPLES[:index], *TRIPLES[index + 1 :])
    assert converted(data)[1].read >= 5


@settings(max_examples=200)
@given(form=st.sampled_from(list(PARTS)), place=st.floats(0.21, 0.99))
def test_a_cut_keeps_the_records_before_it_and_is_noticed(form, place):
    head, parts, separator, _ = PARTS[form]
    data = damaged(form, None, None)
    data = data[: int(place * len(data))]
    ends = [len(head) + end - len(separator) for end in accumulate(len(part + separator) for part in parts)]
    assert triples_of(data) >= set().union(
        *(triples for triples, end in zip(TRIPLES, ends, strict=True) if end <= len(data))
    )
    # Some forms have no mark at their end, so a cut between records or lines cannot be seen.
    invisible = len(data) in ends or (form != "iso" and data.endswith(b"\n"))
    assert converted(data)[1].problems or (invisible and not PARTS[form][3])


def test_no_entity_is_expanded_or_fetched(tmp_path):
    (tmp_path / "secret").write_text("secret")
    with scripted(lambda request: b"") as server:
        prologue = f'<!DOCTYPE collection SYSTEM "{server.url}" [<!ENTITY a SYSTEM "{(tmp_path / "secret").as_uri()}"><!ENTITY b "&a;&a;">]>'
        data, summary = converted(prologue.encode() + damaged("xml", 1, replacing(b"ber Z", b"&a;&b;")))
    assert (summary.converted, summary.rejected, server.requests) == (4, 1, [])
    assert b"secret" not in data


class Endless(io.RawIOBase):
    def __init__(self, first, again):
        self.block, self.again, self.given = first, again, 0

    def read(self, size=-1):
        block, self.block = self.block, self.again
        self.given += len(block)
        return block


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("form", FORMS)
def test_a_record_that_never_ends_is_refused(form, pack):
    stream = Endless(pack(FORMS[form](RECORDS[:2])[:-30]), pack(b"x" * 65536))
    with pytest.raises(marc2rdf.InputError, match="no record ends"):
        converted(stream)
    assert stream.given < 50 << 20


def test_the_command_reports_groups_and_counts(tmp_path):
    path = tmp_path / "delivery.mrc"
    path.write_bytes(
        as_iso([record("020 __$a9783000000004", n) for n in range(1, 400)])
        + damaged("iso", 1, replacing(b"ber", b"\xff\xff\xff"))
    )
    done = run("convert", path, "--rejects", tmp_path / "rejects")
    warning, rejection, summary = done.said.splitlines()
    assert done.returncode == 3
    assert warning.startswith(
        f"Warning: wrong check digit (399 times), first in {path}, record 1, byte 0, 001 {idn(1)}"
    )
    assert rejection.startswith(f"Rejected: {path}, record 401, byte ")
    assert summary.startswith("404 records read: 403 converted, 0 deleted, 0 skipped, 1 rejected")
    assert idn(2).encode() in (tmp_path / "rejects").read_bytes()


def test_strict_stops_at_the_first_and_writes_nothing(tmp_path):
    done = run("convert", "-", "--strict", "-o", tmp_path / "out.ttl", input=as_xml(RECORDS).replace(b"ber Z", b"<"))
    assert (done.returncode, list(tmp_path.iterdir())) == (1, [])
    assert "record 1, line 2" in done.said
