from support import Result

FIELDS = """
650 _0$81\\p$aHedges$0http://a.example/1
650 _0$82\\p$aTrees$0http://a.example/2
650 _0$82\\x$aBeds$0http://a.example/3
883 1_$81\\p$aKonkordanz$c0,500$d20170316$gDE-101
883 0_$82\\p$aaep$c0.2
"""


def test_a_statement_says_how_a_triple_came_about():
    result = Result(FIELDS)
    assert result.has("""?A dcterms:provenance [ rdf:object <http://a.example/1> ; agrelon:metadataConfidence 0.5 ;
        prov:wasGeneratedBy [ a dnbt:AutomatedActivity, dnbt:IntellectualActivity ; prov:wasAssociatedWith isil:DE-101 ] ]""")
    assert result.values("wdrs:describedby/dcterms:provenance/rdf:object") == [
        "http://a.example/1",
        "http://a.example/2",
    ]
    assert b'"0.5"^^' in result.data


def test_the_minimum_confidence_itself_is_enough():
    result = Result(FIELDS, min_confidence=0.5)
    assert result.values("dcterms:subject") == ["http://a.example/1", "http://a.example/3"]
    assert b"aep" not in result.data


def test_provenance_can_be_left_out_and_still_filter():
    result = Result(FIELDS, provenance=False, min_confidence=0.3)
    assert result.values("dcterms:subject") == ["http://a.example/1", "http://a.example/3"]
    assert b"prov" not in result.data


def test_a_confidence_that_is_no_number_stays_text():
    result = Result("650 _0$81\\p$aHedges\n883 0_$81\\p$choch", min_confidence=0.9)
    assert result.has('?statement agrelon:metadataConfidence "hoch"')
    assert result.warnings == ["invalid confidence"]


def test_a_triple_that_a_field_without_883_gives_too_has_a_statement_without_an_activity():
    plain = "?s rdf:object ?o FILTER NOT EXISTS { ?s prov:wasGeneratedBy ?activity }"
    assert not Result(FIELDS).has(plain)
    assert Result(f"{FIELDS}650 _0$aTrees$0http://a.example/2").has(f"{plain} FILTER(?o = <http://a.example/2>)")
