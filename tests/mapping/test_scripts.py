import pytest

from support import Result


@pytest.mark.parametrize(
    ("code", "text", "script"),
    [("/Cyrl", "Сад", "Cyrl"), ("/(N", "Сад", "Cyrl"), ("/(3/r", "حديقة", "Arab"), ("/(2/r", "גן", "Hebr"), ("", "庭の本", "Jpan"), ("", "花园", "Hani")],
)  # fmt: skip
def test_the_script_comes_from_6_else_from_the_text(code, text, script):
    assert Result(f"245 00$6880-01$aSad\n880 00$6245-01{code}$a{text}").has(f'?R dc:title "Sad", "{text}"@und-{script}')


def test_either_field_may_hold_the_original():
    assert Result("245 00$6880-01/Cyrl$aСад\n880 00$6245-01/Latn$aSad").has('?R dc:title "Sad", "Сад"@und-Cyrl')


@pytest.mark.parametrize(("name", "label"), [("880 1_$6100-01/Cyrl$aСадов, Иван", "Садов, Иван. Сад"), ("", "Сад")])
def test_a_work_has_its_author_in_each_script(name, label):
    result = Result(f"100 1_$6880-01$aSadov, Ivan\n240 10$6880-02$aSad\n880 10$6240-02/Cyrl$aСад\n{name}")
    assert result.values("schema:exampleOfWork/rdfs:label") == ["Sadov, Ivan. Sad", label]


def test_both_scripts_are_on_one_node_and_latin_text_has_no_tag():
    result = Result("264 _1$6880-01$aMoskva$c1999\n880 _1$6264-01/Cyrl$aМосква$c1999")
    assert len(result.values("bf:provisionActivity")) == 1
    assert result.has(
        '?R bf:provisionActivity [ bflc:simplePlace "Moskva", "Москва"@und-Cyrl ; bflc:simpleDate "1999" ]'
    )


def test_an_880_shares_the_link_and_role_of_its_field():
    result = Result("700 1_$6880-01$0(DE-588)191000006X$aSadov, Ivan$4pbl\n880 1_$6700-01/Cyrl$aСадов, Иван")
    assert result.values("marcRole:pbl/rdfs:label") == ["Sadov, Ivan", "Садов, Иван"]
    assert not result.has("?R dcterms:contributor ?x")


def test_one_author_in_two_scripts_is_no_list():
    assert not Result("100 1_$6880-01$aSadov\n880 1_$6100-01/Cyrl$aСадов").has("?R bibo:authorList ?x")


def test_an_880_may_stand_alone():
    assert Result("880 __$6550-00/Grek$aΚήπος").has('?R rdau:P60470 "Κήπος"@und-Grek')


def test_parts_in_two_scripts_keep_their_places():
    result = Result("505 00$6880-01$tVesna$tLeto\n880 00$6505-01/Cyrl$tВесна$tЛето")
    assert result.values("dcterms:hasPart/schema:position") == ["1", "2"]
    assert result.has('?R dcterms:hasPart [ schema:position 2 ; rdfs:label "Leto", "Лето"@und-Cyrl ]')
