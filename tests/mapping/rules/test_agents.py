import pytest

from marc2rdf.vocabulary import table

from support import Result, cases

CASES = {
    "a contained work": ("700 12$aAbt, Anna$tLieder", "(dcterms:hasPart|dcterms:contributor)/rdfs:label", ["Abt, Anna. Lieder"]),
    "an ORCID as a URL": ("700 1_$0http://orcid.org/0000-0002-1825-0097$aAbt", "dcterms:contributor/(owl:sameAs|wdrs:describedby)", ["https://orcid.org/0000-0002-1825-0097"]),
    "the resource's own work": ("758 __$aHedges$1http://a.example/w$4https://id.oclc.org/worldcat/ontology/hasWork", "schema:exampleOfWork", ["http://a.example/w"]),
    "a role of another vocabulary": ("700 1_$aAbt$4http://a.example/role", "bf:contribution/bf:role", ["http://a.example/role"]),
    "an author list holds authors": ("100 1_$aMaler$4art\n700 1_$aAbt$4aut\n700 1_$aZeller$eauthor", "bibo:authorList/rdf:rest*/rdf:first/rdfs:label", ["Abt", "Zeller"]),
    "two names, each with its role": ("700 1_$aAbt$eeditor$aZeller$eauthor", "marcRole:aut/rdfs:label", ["Zeller"]),
    "two names in a row share their role": ("700 1_$aAbt$aZeller$4trl", "marcRole:trl/rdfs:label", ["Abt", "Zeller"]),
    "two names, each after its link": ("700 1_$0(DE-588)1910000019$aAbt$4trl$0(DE-588)191000006X$aZeller$4edt", "marcRole:edt", ["https://d-nb.info/gnd/191000006X"]),
    "one link for two names gets no label": ("700 1_$aAbt$aZeller$0(DE-588)1910000019", "dcterms:contributor/gndo:preferredName", ["Abt", "Zeller"]),
    "two titles share their name": ("700 12$aAbt$tLieder$tTänze", "dcterms:hasPart/rdfs:label", ["Abt. Lieder", "Abt. Tänze"]),
    "a main entry with a title is creator and work": ("100 1_$aAbt$tLieder", "(dcterms:creator|schema:exampleOfWork)/rdfs:label", ["Abt", "Abt. Lieder"]),
    "a form in place of a title": ("710 2_$aGarden Library$kManuscript$nMS 4", "dcterms:relation/rdfs:label", ["Garden Library. Manuscript, MS 4"]),
    "a follower is not the master": ("100 1_$aAbt, Anna$jFollower of", "dcterms:creator/rdfs:label", ["Abt, Anna, Follower of"]),
    "a role in a part": ("700 1_$3Plates$aAbt$4ill", "bf:contribution/bf:part", ["Plates"]),
    "a work that contains the resource": ("700 12$iContained in (work):$aAbt$tWerke", "dcterms:isPartOf/rdfs:label", ["Abt. Werke"]),
    "the kind of a related work": ("730 0_$iÜbersetzung von$aGarden lore", "bf:relation/bf:relationship", ["http://rdaregistry.info/Elements/u/P60244"]),
    "a role in $i": ("700 1_$iFormer owner:$aAbt", "dcterms:contributor|marcRole:fmo/rdfs:label", ["Abt"]),
    "a role after the name": ("100 1_$aAbt, Anna <[Hrsg.]>\n700 1_$aZeller$c[Hrsg.]", "dcterms:creator|marcRole:edt/rdfs:label", ["Abt, Anna", "Zeller"]),
    "the dedicatee of a copy": ("700 1_$aAlt, Anton$ededicatee of item", "dcterms:contributor|marcRole:dte/rdfs:label", ["Alt, Anton"]),
    "an unknown role is no author's": ("100 1_$aMuster, Max$eTöpfer\n700 1_$aBeispiel, Erika$4aut", "bibo:authorList", []),
    "more words for owners and addressees": ("700 1_$aAlt, Anton$eEhemaliger Besitzer\n700 1_$aNeu, Nina$eBriefempfängerin", "dcterms:contributor", []),
    "RDA's related agent is no editor": ("700 1_$aAlt, Anton$4http://rdaregistry.info/Elements/u/P61008\n700 1_$aNeu, Nina$4http://rdaregistry.info/Elements/u/P60393", "marcRole:edt/rdfs:label", ["Neu, Nina"]),
    "the uniform title of a translation": ("100 1_$aAbt\n700 12$aAbt$tHedges$gdt.", "schema:exampleOfWork/a", ["https://d-nb.info/standards/elementset/gnd#Work"]),
    "is no part of it": ("100 1_$aAbt\n700 12$aAbt$tHedges$gdt.", "dcterms:hasPart", []),
    "nor is that of an anonymous work": ("730 02$aHecken$gniederländ.", "dcterms:hasPart", []),
    **{
        f"a translation is a part beside {name}": (f"{other}\n700 12$aAbt$tHedges$gdt.", "schema:exampleOfWork", [])
        for name, other in {
            "another author": "100 1_$aZeller",
            "another work": "100 1_$aAbt\n700 12$aAbt$tDitches$gdt.",
            "a further title": "100 1_$aAbt\n249 __$aGräben",
            "a word for a collection": "100 1_$aAbt\n245 10$aHecken$b4 Erz.",
        }.items()
    },
    "an addition that is no language": ("100 1_$aAbt\n700 12$aAbt$tHedges$gFragment", "schema:exampleOfWork", []),
    "who is written about made nothing": ("700 1_$aMuster, Max$eVerstorbener$4oth\n700 1_$aProbe, Paul$esubject\n700 1_$aTest, Tina$eGeehrte Person\n700 1_$aAlt, Anna$eVorbesitz", "dcterms:contributor|dcterms:creator", []),
    "a role without a code keeps its wording": ("700 1_$aMuster, Max$eVerstorbener", "marcRole:asn/rdfs:label|bf:contribution/rdfs:label", ["Muster, Max", "Verstorbener"]),
    "an associated name needs no wording": ("700 1_$aMuster, Max$eassociated name", "marcRole:asn/rdfs:label|bf:contribution/rdfs:label", ["Muster, Max"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


def shares(fields):
    result = Result(fields)
    return " ".join(name for name in ("creator", "contributor") if result.values(f"dcterms:{name}"))


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("100 1_$aAbt", "creator"),
        ("100 1_$aAbt$eHeckenschneider", "creator"),
        ("100 1_$aAbt$4egr", "creator"),
        ("100 1_$aAbt$4edt", "contributor"),
        ("110 2_$aVerein$eHerausgebendes Organ", "contributor"),
        ("110 2_$aVerein$4oth", "contributor"),
        ("100 1_$aAbt$eaddressee", ""),
        ("700 1_$aAbt", "contributor"),
        ("700 1_$aAbt$4aut", "creator"),
        ("700 1_$aAbt$4egr", "contributor"),
        ("700 1_$aAbt$4pht", "creator contributor"),
        ("700 1_$aAbt$ecomposer (expression)", "contributor"),
        ("700 1_$aAbt$4hnr$4edt", "contributor"),
        ("700 1_$aAbt$eGefeierte/r$4oth", ""),
        ("700 1_$aAbt$eWidmungsempfängerin", ""),
        ("700 1_$aAbt$edonor", ""),
        ("700 1_$aAbt$4bnd", "contributor"),
        ("700 1_$aAbt$4bnd$5DE-1", ""),
        ("700 1_$aAbt$4ill$5DE-1", "contributor"),
        ("710 2_$aAbt Collection$5DLC", ""),
    ],
)
def test_the_role_decides_who_made_the_resource(field, expected):
    assert shares(field) == expected


@pytest.mark.parametrize(
    ("subfields", "codes"),
    [
        ("$ecomposer (expression)", "cmp"),
        ("$e[Hrsg.]", "edt"),
        ("$eco-author", "aut"),
        ("$eMitherausgeberin", "edt"),
        ("$eHrsg. u. Übers.", "edt trl"),
        ("$eeditor and translator", "edt trl"),
        ("$eeditor$4oth", "edt oth"),
        ("$eVerfasser$eFotograf$4pht", "aut pht"),
        ("$4http://rdaregistry.info/Elements/u/P60394", "abr"),
    ],
)
def test_a_known_term_counts_in_any_wording(subfields, codes):
    result = Result(f"700 1_$aAbt{subfields}")
    assert all(result.has(f"?R marcRole:{code} ?agent") for code in codes.split())


def test_every_relator_has_a_share():
    assert {row["share"] for row in table("relators")} == {"author", "creator", "maker", "contributor", "copy", "none"}


def test_an_owner_is_that_of_the_copy():
    assert Result("700 1_$aAbt$4fmo$5DE-1").has("?R bf:hasItem [ bf:heldBy isil:DE-1 ; marcRole:fmo ?agent ]")


def test_a_role_beside_a_title_is_in_that_work():
    result = Result("700 12$aAbt, Anna$tLieder$4cmp")
    assert result.has("?R dcterms:hasPart ?w . ?n bf:contributionOf ?w ; bf:role marcRole:cmp ; bf:agent ?agent")
    assert not result.has("?R marcRole:cmp ?agent")


def test_the_evidence_of_ownership_is_not_the_owner():
    result = Result("361 1_$oVorbesitz$aAbt$fStempel$0(DE-588)1910000019$xpaid too much")
    assert result.has("?R marcRole:fmo [ rdfs:isDefinedBy ?A ] ; bf:note/rdfs:seeAlso gnd:1910000019")
    assert b"too much" not in result.data
