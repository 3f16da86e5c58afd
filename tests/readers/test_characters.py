"""References, escapes, control characters and bad bytes are treated alike in every form."""

import pytest

import marc2rdf

from exports import as_aleph, json_spellings
from support import FORMS, as_iso, as_mrk, converted, exported, record, run, triples_of

EVERY_FORM = FORMS | {
    "aleph": as_aleph,
    "catmandu": lambda records: json_spellings(records)["catmandu"],
    "marc-8": lambda records: as_iso(records).replace(b"m a22", b"m  22"),
}


def titled(title):
    return record(f"245 00$a{title}")


def iso_titled(title, coding):
    data = as_iso([titled("#" * len(title))]).replace(b"#" * len(title), title)
    return data[:9] + coding + data[10:]


def outcome(source, **options):
    return triples_of(source, **options), [warning.kind for warning in converted(source, **options)[1].problems]


@pytest.mark.parametrize("form", [*EVERY_FORM, "pymarc"])
@pytest.mark.parametrize(
    ("written", "meant", "warnings"),
    [
        ("Adas&#x2019; &#228; &#x1F33B;", "Adas’ ä 🌻", []),
        ("Zaun\x1bweg\x07\x7f", "Zaunweg", ["control character"]),
        ("Zaun\x1bbau und \x1bsonst", "Zaunbau und sonst", ["control character"]),
        ("CO\x1bb2\x1bs im \x1b(NsAD\x1b(B", "CO₂ im Сад", ["MARC-8 escapes in Unicode text"]),
    ],
)
def test_text_is_read_alike(form, written, meant, warnings):
    if form == "marc-8" and "\x1bb" in written:
        if "Zaun" in written:
            assert converted(EVERY_FORM[form]([titled(written)]))[1].rejected == 1  # no subscript has an a
            return
        warnings = []
    if "xml" in form and warnings == ["control character"]:
        warnings = ["control character in XML"]
    source = titled(written) if form == "pymarc" else EVERY_FORM[form]([titled(written)])
    assert outcome(source) == (triples_of(titled(meant)), warnings)


@pytest.mark.parametrize("form", EVERY_FORM)
def test_a_reference_is_resolved_once_and_never_to_a_delimiter(form):
    data = converted(EVERY_FORM[form]([titled("A &#x26;#x41; &#x1F;b &#xD800; &#x110000; &#146; B")]))[0]
    assert b'"A &#x41; &#x1F;b &#xD800; &#x110000; &#146; B"' in data


@pytest.mark.parametrize("form", EVERY_FORM)
def test_a_control_character_shifts_no_position(form):
    fixed = "008 190506s2019    gw |||||o|||| 00||||ger  "
    data = EVERY_FORM[form]([record(fixed.replace("    ", "\x01" * 4))])
    assert outcome(data) == (triples_of(record(fixed)), ["control character" + " in XML" * ("xml" in form)])


@pytest.mark.parametrize(
    "source",
    [
        iso_titled(b"&#x03BA;\xe2&#x03B7;&#x03C0;&#x03BF;&#x03C2;", b" "),
        iso_titled(b"&#x03BA;&#x03B7;&#x0301;&#x03C0;&#x03BF;&#x03C2;", b" "),
        as_mrk([titled("κ{acute}ηπος")]),
        as_mrk([titled("κ{acute}&#x03B7;πος")]),
    ],
)
def test_a_diacritic_belongs_to_the_letter_after_it_however_that_is_written(source):
    assert outcome(source) == (triples_of(titled("κήπος")), [])


def test_a_control_character_beside_a_mnemonic_is_left_out_too():
    assert outcome(as_mrk([titled("G{uml}ar\x93ten")])) == (triples_of(titled("Gärten")), ["control character"])


def test_escapes_beside_utf8_are_read():
    assert triples_of(as_iso([titled("CO\x1bb2\x1bs für Gärten")])) == triples_of(titled("CO₂ für Gärten"))


def test_plain_marc_8_under_a_utf8_leader_is_read():
    expected = triples_of(titled("Gärten für £5"))
    assert outcome(iso_titled(b"G\xe8arten f\xe8ur \xb95", b"a")) == (expected, ["MARC-8 under a UTF-8 leader"])


@pytest.mark.parametrize("title", ["Länder", "Bäume", "présent", "São", "Mère", "Gärten"])
def test_latin_1_under_a_utf8_leader_is_not_taken_for_marc_8(title):
    assert converted(iso_titled(title.encode("latin-1"), b"a"))[1].rejected == 1


@pytest.mark.parametrize("form", EVERY_FORM)
@pytest.mark.parametrize("title", ["Zaun#weg", "Zäune für#Gärten"])
def test_a_bad_byte_costs_its_record_unless_it_is_replaced(form, title):
    data = EVERY_FORM[form]([titled(title), record("", 2)]).replace(b"#w", b"\xffw").replace(b"#G", b"\xffG")
    assert "--replace-bad-bytes" in converted(data)[1].rejections[0].cause
    triples, warnings = outcome(data, replace_bad_bytes=True)
    assert triples == triples_of([titled(title.replace("#", "\ufffd")), record("", 2)])
    assert [kind for kind in warnings if kind != "UTF-8 under a MARC-8 leader"] == ["bad bytes replaced"]


def test_commands_and_stores_replace_bad_bytes():
    data = iso_titled(b"Zaun\xffweg", b"a")
    assert run("convert", "-", input=data).returncode == 3
    done = run("convert", "-", "--replace-bad-bytes", "--strict", input=data)
    assert (done.returncode, "Zaun\ufffdweg" in done.stdout.decode(), "0xFF" in done.said) == (0, True, True)
    with marc2rdf.Store() as store:
        store.load(data, replace_bad_bytes=True)
        assert any("Zaun\ufffdweg" in triple for triple in exported(store))
