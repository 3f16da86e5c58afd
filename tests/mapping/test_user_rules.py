import pytest

import marc2rdf
from marc2rdf import rule

from support import ROOT, Result, as_iso, converted, many, record, run


def test_the_example_adds_rules():
    result = Result("590 __$aWidmung\n852 __$bMagazin$hA 1", rules=ROOT / "examples" / "local_rules.py")
    assert result.values("rdau:P60470|bf:hasItem/rdfs:label") == ["A 1", "Widmung"]


def test_a_rule_replaces_ours_and_its_text_is_cleaned():
    @rule("245", "a")
    def shout(field, out):
        out.text("http://a.example/terms#title", f' {field.get("a").upper()}\n"\0')
        out.typed("dcterms:date", "2020", "http://www.w3.org/2001/XMLSchema#gYear", out.record)

    result = Result("", rules=[shout])
    assert result.values("<http://a.example/terms#title>|dc:title") == ['HECKENBUCH 1 "']
    assert result.has('?A dcterms:date "2020"^^xsd:gYear')


@pytest.mark.parametrize(
    "statement", ["1 / 0", "out.text('nowhere:x', 'a')", "out.text('dc:title', 5)", "out.node(None, 'a b', [])"]
)
def test_a_failing_rule_costs_its_record_alone(tmp_path, statement):
    rules = tmp_path / "rules.py"
    rules.write_text(f"from marc2rdf import rule\n@rule('590')\ndef bad(field, out):\n    {statement}\n")
    _, summary = converted([record("", 1), record("590 __$ax", 2), record("", 3)], rules=rules)
    assert (summary.converted, summary.rejected, summary.rejections[0].record) == (2, 1, 2)
    assert "the rule for 590 failed" in summary.rejections[0].cause


@pytest.mark.parametrize(
    ("source", "said"), [("def (", "SyntaxError"), ("x = 1", "has no rule"), ("\nimport nothing_", "line 2")]
)
def test_a_faulty_rules_file_is_a_usage_error(tmp_path, source, said):
    (tmp_path / "rules.py").write_text(source)
    with pytest.raises(marc2rdf.UsageError, match=said):
        converted(record(), rules=tmp_path / "rules.py")


def test_what_a_rule_prints_stays_out_of_the_rdf(tmp_path):
    rules = tmp_path / "rules.py"
    rules.write_text("from marc2rdf import rule\n@rule('590')\ndef look(field, out):\n    print(field.get('a'))\n")
    done = run("convert", "-", "--rules", rules, input=as_iso([record("590 __$aWidmung")]))
    assert "Widmung" in done.said
    assert b"Widmung" not in done.stdout


def test_rules_reach_the_workers():
    data = as_iso([*many(1600), record("590 __$aWidmung", 9999)])
    assert (
        b"Widmung"
        in run("convert", "-", "--jobs", 2, "--rules", ROOT / "examples" / "local_rules.py", input=data).stdout
    )
