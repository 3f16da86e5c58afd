import pytest

import marc2rdf
from marc2rdf import rule, rule_for_all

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
    "statement",
    [
        "1 / 0",
        "out.text('nowhere:x', 'a')",
        "out.text('dc:title', 5)",
        "out.node(None, 'a b', [])",
        "field['z']",
        "out.text('dc:title', 'a', lang='de de')",
        "raise SystemExit",
    ],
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


def test_extend_adds_to_the_built_in_rule():
    @rule("245", "a", extend=True)
    def sort_title(field, out):
        out.text("lib:sortTitle", field["a"].lower(), lang="de")

    @rule("100", extend=True, prefixes={"lib": "https://library.example/terms#"})
    def main_entry(field, out):
        out.heading("lib:mainEntry", field)

    result = Result("100 1_$aAbt, Anna", rules=[sort_title, main_entry])
    assert result.has(
        """?R dc:title "Heckenbuch 1" ; <https://library.example/terms#sortTitle> "heckenbuch 1"@de ;
        dcterms:creator ?e ; <https://library.example/terms#mainEntry> ?e"""
    )
    assert result.warnings == []


def test_a_rule_for_one_tag_of_a_group_leaves_the_others_to_ours():
    @rule("700")
    def nobody(field, out):
        pass

    assert Result("100 1_$aAbt\n700 1_$aBeck$4aut", rules=nobody).values("dcterms:creator/rdfs:label") == ["Abt"]


def test_a_rule_reads_the_whole_record():
    @rule("590")
    def copy(field, out):
        record = field.record
        marks = [each["h"] for each in record.all("852 876") if "h" in each]
        out.text("rdau:P60470", f"{record['245']['a']}, {record.leader[6]}, {'/'.join(marks)}, {record.get('999')}")

    assert Result("590 __$ax\n852 __$hA\n852 __$bx\n852 __$hB", rules=copy).values("rdau:P60470") == [
        "Heckenbuch 1, a, A/B, None"
    ]


def test_a_rule_for_all_gets_its_fields_together_and_then_their_880s():
    @rule_for_all("590 591")
    def notes(fields, out):
        out.text("rdau:P60470", " + ".join(field["a"] for field in fields))

    result = Result("590 __$6880-01$aSad\n591 __$aBeet\n880 __$6590-01/Cyrl$aСад", rules=notes)
    assert result.has('?R rdau:P60470 "Sad + Beet", "Сад"@und-Cyrl')


@pytest.mark.parametrize(("recurring", "calls"), [(False, 5), (True, 1)])
def test_a_rule_is_called_for_each_field_unless_it_allows_reuse(recurring, calls):
    seen = []

    @rule("590", recurring=recurring)
    def counting(field, out):
        seen.append(field["a"])

    converted([record("590 __$ax", number) for number in range(5)], rules=counting)
    assert len(seen) == calls


def test_what_depends_on_the_record_is_never_reused():
    @rule("590", recurring=True)
    def titled(field, out):
        out.text("rdau:P60470", f"Of {field.record['245']['a']}")

    data, _ = converted([record("590 __$ax", number) for number in range(3)], rules=titled)
    assert all(b"Of Heckenbuch %d" % number in data for number in range(3))


@pytest.mark.parametrize(
    ("name", "said"), [("dcterms:descripton", "did you mean dcterms:description?"), ("http://schema.org/nme", "schema:name"), ("bf:shelfMark", None), ("marcRole:aut", None)]
)  # fmt: skip
def test_a_misspelt_term_gives_a_warning(name, said):
    @rule("590")
    def note(field, out):
        out.text(name, "x")

    warnings = Result("590 __$ax", rules=note).summary.warnings
    assert [said in each.cause for each in warnings] == ([True] if said else [])


@pytest.mark.parametrize("prefixes", [{"dc": "https://a.example/"}, {"a b": "https://a.example/"}, {"lib": "terms"}])
def test_a_faulty_prefix_is_a_usage_error(prefixes):
    with pytest.raises(marc2rdf.UsageError, match="prefix"):
        converted(record(), rules=rule("590", prefixes=prefixes)(lambda field, out: None))


def test_a_run_says_once_which_rules_were_replaced(tmp_path):
    rules = tmp_path / "rules.py"
    rules.write_text("from marc2rdf import rule\n@rule('245 590 250')\ndef nothing(field, out):\n    pass\n")
    done = run("convert", "-", "--jobs", 2, "--rules", rules, input=as_iso(many(1600)))
    assert (done.returncode, done.said.count("rules.py: the built-in rules for 245, 250 are replaced")) == (0, 1)
