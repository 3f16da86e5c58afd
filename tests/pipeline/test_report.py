import json

import marc2rdf

from support import CATALOGUE, as_iso, idn, many, record, run


def test_the_report_counts_what_the_examples_hold():
    report = json.loads(run("report", CATALOGUE, "--json").stdout)
    assert report["records"] == {"read": 8, "converted": 8, "deleted": 0, "skipped": 0, "rejected": 0}
    assert report["cataloguing_rules"] == {"rda": 8}
    assert report["access_rights"] == {"not stated": 5, "open access": 2, "restricted access": 1}
    assert report["machine_made_subjects"] == {"subjects": 3, "records": 2, "by_process": {"emagnd": 3}}
    assert report["headings"]["by_tag"]["700"] == {"total": 4, "linked_to_gnd": 2}
    assert report["fields"]["590"] == {
        "count": 1,
        "status": "unmapped",
        "subfields": {"a": {"count": 1, "status": "unmapped"}},
    }
    assert report["fields"]["689"]["subfields"]["5"] == {"count": 1, "status": "ignored"}


def test_problems_come_with_the_numbers_of_their_records():
    faulty = record("020 __$a9783000000004\n041 __$axyz\n856 40$unowhere", 999)
    warnings = marc2rdf.report(as_iso([*many(400), faulty, faulty]))["warnings"]
    assert [(each["kind"], each["count"]) for each in warnings] == [
        ("wrong check digit", 2),
        ("unknown code", 2),
        ("invalid URL", 2),
    ]
    assert [(each["record"], each["control_number"]) for each in warnings[0]["examples"]] == [
        (401, idn(999)),
        (402, idn(999)),
    ]


def test_the_table_has_bars_and_shows_text_as_text():
    text = run("report", "-", input=as_iso([record("040 __$e[bold]x\n041 __$axyz")])).stdout.decode()
    assert "█" * 20 + " 100%" in text
    assert "[bold]x" in text
    assert "language 'xyz' in 041" in text


def test_standard_and_local_fields_are_shown_apart():
    data = as_iso([record("490 0_$aReihe\n599 __$aRegal\n689 00$aHecke")])
    assert marc2rdf.report(data)["local_fields"] == ["599", "689"]
    standard, local = run("report", "-", input=data).stdout.decode().split("Local field")
    assert ("\n490" in standard, "\n599" in standard, "\n599" in local) == (True, False, True)
