import pytest

from marc2rdf.mapping.rulebook import built_in

from included import BASE, Converted, holding
from support import COAR, cases, iri, record, triples_of

ISIL = "https://ld.zdb-services.de/resource/organisations/"
OF_TITLE = "004 1900000016\n"
YEARS = "?item bf:enumerationAndChronology ?run . ?run schema:startDate ?start OPTIONAL { ?run schema:endDate ?end }"


@cases({
    "ZDB's shelf mark is in $c": ("852 __$aDE-1\n852 _1$cSt 230$md$900", "bf:shelfMark/rdfs:label", ["St 230"]),
    "MARC's is in $h to $m": ("003 XX-1\n852 0_$aXX$bMain$cStacks$kRef$hSB437$i.H4", "bf:shelfMark/rdfs:label", ["Ref SB437 .H4"]),
    "elsewhere $c is the shelf": ("003 XX-1\n852 __$bMain$cStacks", "bf:physicalLocation", ["Stacks"]),
    "who has the original of a microform does not hold this": ("852 __$aDE-1\n852 __$a61$czb 8$zVorlage: ", "bf:heldBy", [f"{ISIL}DE-1"]),
    "notes for staff are left out": ("541 __$eL-17\n866 _0$xVermisst\n866 _0$zNur im Lesesaal", "rdau:P60470", ["Nur im Lesesaal"]),
    "a private note is left out": ("561 0_$aGeschenk", "bf:note", []),
    "rights": (f"506 0_$u{COAR}c_abf2", "dcterms:accessRights", [f"{COAR}c_abf2"]),
    "captions": ("853 20$81$av.$bno.$i(year)\n863 41$81.1$a2$b3$i1951", "bf:enumerationAndChronology/rdfs:label", ["v.2:no.3 (1951)"]),
})  # fmt: skip
def test_an_item(fields, path, values):
    assert Converted(holding(OF_TITLE + fields)).values("?item a bf:Item ;", path) == values


@pytest.mark.parametrize(
    ("fields", "runs"),
    [
        ("859 00$81.1\\x$i1950\n859 00$82.1\\x$i1960\n859 10$81.2\\x$i1954/55", "1950-1955 1960-1960"),
        ("859 01$81.1\\x$a1$i1950\n866 30$a1.1949 -", "1950-"),
        ("859 00$81.1\\x$i1950\n859 10$81.2\\x$a6", ""),
        ("859 00$81.1\\x$i1999/00", "1999-2000"),
        ("859 00$81.1\\x$a1\n866 30$a8. 1963 - 11. 1973 (Reprint 2022)", "1963-1973"),
        ("866 30$a1.1950 - 5.1954,1850; 7.1956,2-4; 9.1958 -", "1950-1954 1956-1956 1958-"),
        ("866 30$a1920(1922) - 1921(1923) [N=1930]", "1920-1921"),
        ("866 _0$ano.1500-1600 (1979-1983), v.9 (1985)", "1979-1983 1985-1985"),
        ("866 _0$av.1 (1950)-", "1950-"),
        ("866 _0$a1950-1952,1960", "1950-1952 1960-1960"),
        ("866 _0$av.1-3\n868 _0$a1950-1960", ""),
        ("853 20$81$a(year)\n863 40$81.1$a1950-1969", "1950-1969"),
    ],
)
def test_the_years_of_runs(fields, runs):
    assert " ".join(map("-".join, Converted(holding(OF_TITLE + fields)).rows("?start ?end", YEARS))) == runs


@pytest.mark.parametrize(
    ("fields", "titles"),
    [
        (OF_TITLE, [iri(1)]),
        ("003 XX-1\n004 b 1", [f"{BASE}XX-1/b%201"]),
        ("003 XX-1\n004 (DE-101)1900000016", [iri(1)]),
        ("016 7_$a5-x$2DE-600", ["https://ld.zdb-services.de/resource/5-X"]),
        ("", []),
    ],
)
def test_the_title_that_a_holding_names(fields, titles):
    result = Converted(holding(fields))
    assert len(result.rows("?item", "?item a bf:Item")) == 1
    assert (result.values("?item", "bf:itemOf"), result.warnings) == (
        titles,
        [] if titles else ["holding without a title"],
    )


@pytest.mark.parametrize(
    ("fields", "copies"),
    [
        ("852 __$aDE-1$hA\n866 30$a1950", [("DE-1", "A", "1950")]),
        ("852 __$aDE-1\n852 _1$cA\n852 __$aDE-2\n852 _1$cB", [("DE-1", "A", ""), ("DE-2", "B", "")]),
        ("852 __$82$aDE-1$hA\n852 __$81$aDE-2$hB\n866 30$82$a1950", [("DE-1", "A", "1950"), ("DE-2", "B", "")]),
        ("852 __$aDE-1$hA\n852 __$aDE-2$hB\n866 30$a1950", [("", "", "1950"), ("DE-1", "A", ""), ("DE-2", "B", "")]),
        (
            "924 0_$bDE-1$gA$m1$q1950$r2$v1951$w;$q1960$x-\n924 0_$bDE-2",
            [("DE-1", "A", "1950"), ("DE-1", "A", "1960"), ("DE-2", "", "")],
        ),
    ],
)
def test_holdings_inside_a_title(fields, copies):
    pattern = """?item bf:itemOf dnb:1900000016 OPTIONAL { ?item bf:heldBy ?library } OPTIONAL { ?item bf:shelfMark/rdfs:label ?mark }
        OPTIONAL { ?item bf:enumerationAndChronology/schema:startDate ?start }"""
    rows = Converted(record(fields)).rows("?library ?mark ?start", pattern)
    assert [(library.removeprefix(ISIL), *rest) for library, *rest in rows] == copies
    assert triples_of(record(fields)) == triples_of(record())


def test_an_880_adds_to_its_item_and_makes_no_other():
    result = Converted(record("852 __$6880-01$aDE-1$hSad 1\n880 __$6852-01/Cyrl$aDE-1$hСад 1"))
    assert len(result.values("dnb:1900000016", "bf:hasItem")) == 1
    assert result.values("dnb:1900000016", "bf:hasItem/bf:shelfMark/rdfs:label") == ["Sad 1", "Сад 1"]


def test_each_rule_survives_each_subfield_alone_and_all_at_once():
    rules = [rule for topic, rules in built_in(("holdings",)).items() for rule in rules if topic.startswith("holdings")]
    fields = "\n".join(
        f"{tag} 1_{subfields}"
        for rule in rules
        for tag in rule.tags
        for subfields in [
            *(f"${code}x" for code in rule.subfields),
            "".join(f"${code}(" for code in rule.subfields * 2),
        ]
        if subfields
    )
    assert Converted([holding(fields), record(fields)]).summary.converted == 2
