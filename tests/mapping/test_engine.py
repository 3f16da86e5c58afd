import re

import pytest

from marc2rdf.mapping.engine import cache

from support import CATALOGUE, RECORDS, ROOT, as_xml, converted, record


@pytest.mark.parametrize(
    "source",
    [[CATALOGUE] * 3, *sorted(RECORDS.glob("other/*")), *sorted(RECORDS.glob("dnb/*w0*"))],
    ids=lambda source: getattr(source, "name", "catalogue"),
)
def test_the_output_is_the_same_with_the_cache_off(source, monkeypatch):
    cached = converted(source)
    monkeypatch.setattr(cache, "FIRST_CREDIT", float("-inf"))
    assert converted(source) == cached


def test_a_field_that_recurs_is_linked_to_the_883_of_each_record():
    subject, origin = "650 _0$8{}\\p$aHedges", "883 0_$81\\p$aaep"
    texts = [subject.format(1), f"{subject.format(1)}\n{origin}", f"{subject.format(2)}\n{origin}"] * 2
    data, _ = converted([record(text, number) for number, text in enumerate(texts)])
    assert data.count(b"22-rdf-syntax-ns#object>") == 2


def test_fields_that_multiply_each_other_cost_their_record_alone():
    fields = [f"650 _0$81\\p$aHedge {n}\n883 0_$81\\p$aProcess {n}" for n in range(1500)]
    _, summary = converted(as_xml([record("\n".join(fields)), record("", 2)]))
    assert (summary.converted, summary.rejected) == (1, 1)
    assert "more than 250,000 triples" in summary.rejections[0].cause


@pytest.mark.parametrize(
    "path", sorted((ROOT / "marc2rdf" / "mapping" / "rules").rglob("*.py")), ids=lambda path: path.name
)
def test_no_rule_holds_a_delimiter_term_syntax_or_engine_state(path):
    assert re.findall(r"""\\x1f|["']<|\^\^|'"[{\w]|\bout\._|recurring""", path.read_text(encoding="utf-8")) == []
