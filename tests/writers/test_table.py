"""A row for each title, as CSV and as a DataFrame."""

import csv
import io
import sys

import pytest

import marc2rdf

from support import CATALOGUE, RECORDS, converted, iri, many, needs_shared, record, run, version


def rows_in(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def test_a_title_has_these_cells():
    row = rows_in(converted(CATALOGUE, "csv")[0])[0]
    expected = {
        "iri": iri(1), "title": "Die Gärten der Stadt", "subtitle": "eine Geschichte des Obstbaus in Ulm",
        "creators": "Beispiel, Erika, 1970- | Müller-Muster, Max", "contributors": "Zeller, Zoe", "year": "2021",
        "publisher": "Musterverlag", "language": "German", "carrier": "online resource", "isbn": "9783000000003",
        "subjects": "Bodenkunde | Garten | Geschichte 1800-1900 | Obstbau | Ulm", "ddc": "635",
        "creators_gnd": "1910000019 | 1910000027", "access": "open access", "licence": "CC BY 4.0",
        "url": "https://library.example/gaerten.pdf",
    }  # fmt: skip
    assert {name: row[name] for name in expected} == expected


def test_thema_classes_are_no_subjects():
    text = "650 _4$aHecke\n926 1_$aWM$o93$xGarten und Gärtnern"
    assert rows_in(converted(record(text), "csv")[0])[0]["subjects"] == "Hecke"


def test_authors_keep_their_order_and_a_series_is_named():
    text = "100 1_$aZeller, Zoe$4aut\n700 1_$aAbt, Anna$4aut\n490 1_$aGartenreihe$v3\n830 _0$aGartenreihe$w(DE-101)1900000059"
    (row,) = rows_in(converted(record(text), "csv")[0])
    assert (row["creators"], row["series"], row["part_of"]) == (
        "Zeller, Zoe | Abt, Anna",
        "Gartenreihe ; 3",
        "Gartenreihe",
    )


def test_only_titles_get_a_row():
    records = [version(1, 1, deleted=True), record("LDR 00000nz  a2200000n  4500", 2), record("245", 3)]
    assert [row["iri"] for row in rows_in(converted(records, "csv")[0])] == [iri(3)]


def test_excel_sees_utf8_and_no_formula(tmp_path):
    titles = ['=HYPERLINK("x")', "+1", "-1", "@a", "a;=1", 'a "b", c\\d', "ü" * 9000]
    marc2rdf.convert([record(f"245 00$a{text}", number) for number, text in enumerate(titles)], tmp_path / "t.csv")
    data = (tmp_path / "t.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbfiri,title,")
    assert [row["title"] for row in rows_in(data)] == ["'" + text for text in titles[:4]] + ["a;'=1", *titles[5:]]


def test_no_cell_is_longer_than_excel_allows():
    (row,) = rows_in(converted(record("\n".join(f"700 1_$aName {n:040}$4aut" for n in range(900))), "csv")[0])
    assert 30_000 < len(row["creators"]) < 32_767


@pytest.mark.parametrize("source", [CATALOGUE, pytest.param(RECORDS / "dnb" / "dnb-reiheB-2024-w05.mrc", marks=needs_shared)])  # fmt: skip
def test_a_store_gives_the_same_table(tmp_path, source):
    run("load", tmp_path / "store", source)
    exported, direct = run("export", tmp_path / "store", "--to", "csv"), run("convert", source, "--to", "csv")
    assert sorted(exported.stdout.splitlines()) == sorted(direct.stdout.splitlines())
    frames = [
        marc2rdf.to_dataframe(each).sort_values("iri", ignore_index=True) for each in (source, tmp_path / "store")
    ]
    assert frames[0].equals(frames[1])


def test_a_dataframe_has_whole_years_and_the_text_as_it_is():
    frame = marc2rdf.to_dataframe([CATALOGUE, record("245 00$a=1", 99)])
    assert list(frame.columns) == list(rows_in(converted(many(1), "csv")[0])[0])
    assert (frame.year.dtype, frame.year[0], frame.year.isna().sum(), frame.title[8]) == ("Int64", 2021, 1, "=1")
    assert marc2rdf.to_dataframe(marc2rdf.Store()).shape == (0, len(frame.columns))


def test_without_pandas_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(marc2rdf.Error, match="pip install pandas"):
        marc2rdf.to_dataframe(CATALOGUE)
