import pytest

from support import Result

GND = "https://d-nb.info/gnd/191000006X"


@pytest.mark.parametrize(
    "link",
    [
        "$0(DE-588)191000006X",
        "$0(DE-588) 191000006x",
        "$0(uri)http://d-nb.info/gnd/191000006X",
        "$0 https://d-nb.info/gnd/191000006X",
        "$0http://d-nb.info/gnd/191000006X/about",
        "$0http://d-nb.info/gnd/191000006X/about$1http://d-nb.info/gnd/191000006X",
        "$1https://d-nb.info/gnd/191000006X",
        "$0(DE-101)1900000024$0(DE-588)191000006X$0https://d-nb.info/gnd/191000006X",
    ],
)
def test_every_vintage_of_a_gnd_link_gives_the_same_node(link):
    result = Result(f"100 1_{link}$aAbt, Anna")
    assert result.values("dcterms:creator") == [GND]
    assert result.values("dcterms:creator/wdrs:describedby") == [f"{GND}/about"]
    assert not result.has("?s owl:sameAs ?o")
    assert not result.warnings


@pytest.mark.parametrize("link", ["(DE-101)1900000024", "(DE-588a)191000006X", "(DE-588c)4019286-6"])
def test_other_numbers_are_no_gnd_numbers(link):
    result = Result(f"100 1_$0{link}$aAbt, Anna")
    assert result.has(
        f'?R dcterms:creator [ rdfs:isDefinedBy ?A ; dc:identifier "{link}" ; gndo:preferredName "Abt, Anna" ]'
    )


def test_a_wrong_check_digit_is_a_warning_and_still_a_link():
    result = Result("650 _7$0(DE-588)4019286-5$aGarten$2gnd")
    assert result.values("dcterms:subject") == ["https://d-nb.info/gnd/4019286-5"]
    assert result.warnings == ["wrong check digit"]


def test_a_malformed_gnd_number_is_no_link():
    result = Result("650 _7$0(DE-588)a<b>$aGarten$2gnd")
    assert result.has('?R dcterms:subject [ rdfs:isDefinedBy ?A ; rdfs:label "Garten" ]')
    assert result.warnings == ["invalid GND number"]


def test_subfield_1_names_the_entity_and_0_its_record():
    result = Result(
        "700 1_$aAbt, Anna$0http://a.example/record$1http://a.example/her$1http://b.example/her$0(isni)0000 0001 2345 6789"
    )
    assert result.values("dcterms:contributor") == ["http://a.example/her"]
    assert result.values("dcterms:contributor/wdrs:describedby") == ["http://a.example/record"]
    assert result.values("dcterms:contributor/owl:sameAs") == [
        "http://b.example/her",
        "https://isni.org/isni/0000000123456789",
    ]


def test_an_http_0_is_the_node_of_a_concept_but_never_of_an_agent():
    assert Result("650 _0$aHedges$0http://a.example/1").values("dcterms:subject") == ["http://a.example/1"]
    assert Result("600 10$aAbt, Anna$0http://a.example/1").has(
        "?R dcterms:subject [ rdfs:isDefinedBy ?A ; wdrs:describedby <http://a.example/1> ]"
    )


@pytest.mark.parametrize(
    ("fields", "kind", "label"),
    [
        ("600 07$0{}$aKarl$bV.$cKaiser$d1500-1558\n689 00$0{}$Dp$aKarl$bV.$cKaiser$d1500-1558", "Person", "Karl V., Kaiser, 1500-1558"),
        ("600 37$0{}$aAbt$cFamilie\n689 00$0{}$Dp$aAbt$cFamilie", "Family", "Abt, Familie"),
        ("710 2_$0{}$aVerein$gUlm$bChor$eSänger\n689 00$0{}$Db$aVerein$gUlm$bChor", "CorporateBody", "Verein (Ulm). Chor"),
        ("111 2_$0{}$aVerein$eTagung$n3.$d2020$cUlm$jVerfasser\n689 00$0{}$Df$aVerein$eTagung$n3.$d2020$cUlm", "ConferenceOrEvent", "Verein. Tagung (3. : 2020 : Ulm)"),
        ("651 _7$0{}$aSchwaben$zNord$2gnd\n689 00$0{}$Dg$aSchwaben$zNord", "PlaceOrGeographicName", "Schwaben, Nord"),
        ("100 1_$aAbt, Anna\n240 10$0{}$aLieder$nop. 2$lDeutsch\n689 00$0{}$Dp$aAbt, Anna$tLieder$nop. 2$lDeutsch", "Work", "Abt, Anna. Lieder, op. 2. Deutsch"),
    ],
)  # fmt: skip
def test_an_entity_has_one_type_and_label_whichever_field_names_it(fields, kind, label):
    result = Result(fields.replace("{}", "(DE-588)191000006X"))
    assert result.values("dcterms:subject/rdfs:label") == [label]
    assert result.values("dcterms:subject/a") == [f"https://d-nb.info/standards/elementset/gnd#{kind}"]


def test_isbd_brackets_in_a_heading_are_not_doubled():
    result = Result(
        "LDR 00000nam a2200000 a 4500\n100 1_$aAbt, A. B.$q(Anna Berta),$d1900-1980.\n711 2_$aHedge Days$n(3rd :$d1999 :$cUlm)"
    )
    assert result.values("(dcterms:creator|dcterms:contributor)/rdfs:label") == [
        "Abt, A. B. (Anna Berta), 1900-1980",
        "Hedge Days (3rd : 1999 : Ulm)",
    ]


def test_a_local_node_is_named_after_its_content_not_its_position():
    one, other = "700 1_$aAbt, Anna", "700 1_$aZeller, Zoe"
    assert set(Result(f"{one}\n{other}").data.splitlines()) == set(Result(f"{other}\n{one}").data.splitlines())


@pytest.mark.parametrize(
    ("subfields", "role"),
    [("$eHerausgeberin", "edt"), ("$eÜbersetzerIn", "trl"), ("$eHrsg.", "edt"), ("$eillustrator", "ill"), ("$4http://id.loc.gov/vocabulary/relators/cmp", "cmp"), ("$eVerfasser$4edt", "edt")],
)  # fmt: skip
def test_roles_come_from_codes_else_from_terms(subfields, role):
    result = Result(f"700 1_$aAbt, Anna{subfields}")
    assert result.has(f"?R marcRole:{role} ?agent ; dcterms:contributor ?agent")
    assert not result.has("?R marcRole:aut ?agent")


def test_a_role_without_a_code_is_kept():
    result = Result("700 1_$aAbt, Anna$eHeckenschneider$4xyz")
    assert result.values("bf:contribution/rdfs:label") == ["Heckenschneider", "xyz"]
    assert result.warnings == ["unknown code"]


def test_cre_means_creator_in_an_rda_record_only():
    assert Result("040 __$erda\n700 1_$aAbt, Anna$4cre").has("?R dcterms:creator ?x ; marcRole:cre ?x")
    assert Result("700 1_$aAbt, Anna$4cre").has("?R dcterms:contributor ?x ; marcRole:ctb ?x")


@pytest.mark.parametrize(
    ("link", "iri"),
    [
        ("(OCoLC)fst00000011", "http://id.worldcat.org/fast/11"),
        ("https://experimental.worldcat.org/fast/00000011/", "http://id.worldcat.org/fast/11"),
        ("(DLC)sh 85000012", "http://id.loc.gov/authorities/subjects/sh85000012"),
        ("(DLC)sh85-12", "http://id.loc.gov/authorities/subjects/sh85000012"),
        ("https://id.loc.gov/authorities/subjects/sh2012000012.html", "http://id.loc.gov/authorities/subjects/sh2012000012"),
        ("https://lccn.loc.gov/gf2014000012", "http://id.loc.gov/authorities/genreForms/gf2014000012"),
        ("(DNLM)D000012", "http://id.nlm.nih.gov/mesh/D000012"),
    ],
)  # fmt: skip
def test_numbers_and_pages_become_the_published_uri(link, iri):
    assert Result(f"650 _7$aHedges$0{link}").values("dcterms:subject") == [iri]


@pytest.mark.parametrize(
    ("link", "iri"),
    [
        ("https://id.loc.gov/rwo/agents/n79000012.html", "http://id.loc.gov/rwo/agents/n79000012"),
        ("https://www.wikidata.org/wiki/Q12", "http://www.wikidata.org/entity/Q12"),
        ("(uri)https://viaf.org/viaf/12/", "http://viaf.org/viaf/12"),
        ("(viaf)12", "http://viaf.org/viaf/12"),
    ],
)
def test_an_entity_uri_in_0_is_the_entity(link, iri):
    result = Result(f"100 1_$aAbt$0{link}")
    assert result.values("dcterms:creator") == [iri]
    assert not result.values("dcterms:creator/wdrs:describedby")


@pytest.mark.parametrize("link", ["$0(DLC)n  79000012", "$1https://id.loc.gov/authorities/names/n79000012"])
def test_a_name_record_is_no_person_in_any_form(link):
    result = Result(f"100 1_$aAbt{link}")
    assert result.has(
        "?R dcterms:creator [ rdfs:isDefinedBy ?A ; wdrs:describedby <http://id.loc.gov/authorities/names/n79000012> ]"
    )


@pytest.mark.parametrize("tag", ["600 10", "700 12", "800 1_"])
def test_a_link_before_the_title_names_the_person(tag):
    result = Result(f"{tag}$aAbt$0(DE-588)191000006X$tLieder")
    assert result.has('?R ?p [ a gndo:Work ; rdfs:label "Abt. Lieder" ; gndo:creator gnd:191000006X ]')
    assert result.has('gnd:191000006X a gndo:Person ; rdfs:label "Abt"')


@pytest.mark.parametrize(
    "subfields",
    [
        "$aGarten$zUlm$0(DE-588)4061529-7",
        "$aGarten$0(DE-588)4019286-6$zUlm$0(DE-588)4061529-7",
        "$0(DE-588)4019286-6$aGarten$zUlm$0(DE-588)4061529-7",
        "$0(DE-588)4019286-6$aGarten$0(DE-588)4061529-7$zUlm",
    ],
)
def test_a_place_in_a_subdivided_heading_keeps_its_own_label(subfields):
    result = Result(f"650 _7{subfields}$2gnd")
    assert result.has(
        '?R dcterms:subject gnd:4061529-7 . gnd:4061529-7 a gndo:PlaceOrGeographicName ; rdfs:label "Ulm"'
    )
    assert not result.has('gnd:4019286-6 rdfs:label ?label FILTER(?label != "Garten")')


def test_a_place_is_no_part_of_a_gnd_topic():
    result = Result("650 _7$0(DE-588)4019286-6$aGarten$zUlm$2gnd")
    assert result.values("dcterms:subject/rdfs:label|dc:subject") == ["Garten", "Garten -- Ulm"]


def test_name_and_work_may_each_have_a_link():
    result = Result("700 12$aAbt$0(DE-588)191000006X$tLieder$0(DE-588)1910000019")
    assert result.has(
        "?R dcterms:hasPart gnd:1910000019 . ?n bf:agent gnd:191000006X ; bf:contributionOf gnd:1910000019"
    )


def test_an_agents_uri_after_the_title_is_not_the_work():
    result = Result("700 12$aAbt$tLieder$1http://id.loc.gov/rwo/agents/n79000012")
    assert result.values("dcterms:hasPart/gndo:creator") == ["http://id.loc.gov/rwo/agents/n79000012"]
