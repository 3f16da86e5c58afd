import csv

import pytest

from marc2rdf.mapping.rulebook import built_in
from marc2rdf.vocabulary import table

from included import Converted, authority, gnd_record
from support import SHARED, as_xml, cases, needs_shared, record

GND = "https://d-nb.info/gnd/"
GNDO = "https://d-nb.info/standards/elementset/gnd#"
ENTITY = "gnd:1910000019"
PERSON = "100 1_$aBeispiel, Erika$d1970-\n"
BODY = "110 2_$aMusterverein\n"
WORK = "130 _0$aGartenlied\n"
OTHER = "$0(DE-588)1910000027"
LINKED = [f"{GND}1910000027"]


@cases({
    "a person's name has no dates": ("100 0_$aErika$bII.$cMusterland, Königin$d1700-1750", "gndo:preferredNameForThePerson", ["Erika II., Musterland, Königin"]),
    "a prefix is a part of its own": ("100 1_$aMuster, Max \x98von\x9c", "gndo:preferredNameEntityForThePerson/(gndo:forename|gndo:prefix)", ["Max", "von"]),
    "a family": ("100 3_$aMuster$cFamilie", "gndo:preferredNameForTheFamily", ["Muster, Familie"]),
    "hbz has the addition in $9": ("110 2_$aArchiv$9g:Ulm$bLesesaal", "(rdfs:label|gndo:preferredNameForTheCorporateBody)", ["Archiv (Ulm). Lesesaal"]),
    "an event": ("111 2_$aGartentag$d1963$cUlm", "gndo:preferredNameForTheConferenceOrEvent", ["Gartentag (1963 : Ulm)"]),
    "a subject has angle brackets": ("150 __$aHecke$gMotiv\n450 __$aGarten$xZaun", "(gndo:preferredNameForTheSubjectHeading|gndo:variantNameForTheSubjectHeading)", ["Garten / Zaun", "Hecke <Motiv>"]),
    "a work's name is without its author": ("100 1_$aMuster, Max$tDuos$mFlöte$nop. 2\n400 1_$aMuster, Max$tDuette", "(gndo:preferredNameForTheWork|gndo:variantNameForTheWork)", ["Duette", "Duos, Flöte, op. 2"]),
    "a variant follows the kind of the entity": ("151 __$aUlm\n410 2_$aStadt Ulm", "gndo:variantNameForThePlaceOrGeographicName", ["Stadt Ulm"]),
    "a pseudonym": (PERSON + "400 0_$aFlora$4pseu\n400 1_$aMuster, E.", "gndo:pseudonymNameOfThePerson", ["Flora"]),
    "an abbreviation in the dialect of 2017": (BODY + "410 2_$aMV$94:abku", "gndo:abbreviatedNameForTheCorporateBody", ["MV"]),
    "the specific type wins": ("075 __$bs$2gndgen\n075 __$bsis$2gndspec", "a", [f"{GNDO}Language"]),
    "the general type stands in": ("079 __$ag$bn", "a", [f"{GNDO}UndifferentiatedPerson"]),
    "only the GND's own old numbers are the same": ("035 __$z(DE-588)1910000027\n035 __$z(DE-588a)1910000035", "owl:sameAs", LINKED),
    "a split leads to no same entity": ("682 __$iAufspaltung" + OTHER, "owl:sameAs", []),
    "outside identifiers": (PERSON + "024 7_$a0000 0001 2345 6789$2isni\n024 7_$aQ1$2wikidata\n024 7_$ahttp://d-nb.info/gnd/1910000019$2uri", "owl:sameAs", ["http://www.wikidata.org/entity/Q1", "https://isni.org/isni/0000000123456789"]),
    "an unknown registry is text": ("024 7_$a77$2musterbank", "dc:identifier", ["(DE-101)1910000019", "(musterbank)77"]),
    "a body has a place of business": (BODY + f"551 __{OTHER}$aUlm$4orta", "gndo:placeOfBusiness", LINKED),
    "a building has a place": (f"151 __$aRathaus\n551 __{OTHER}$aUlm$4orta", "gndo:place", LINKED),
    "a name with a title is a work": (WORK + f"500 1_{OTHER}$aMuster, Max$tHeckenlied$4vorl", "gndo:literarySource", LINKED),
    "a town can act as a body": (f"111 2_$aGartentag\n551 __{OTHER}$aUlm$4vera", "gndo:organizerOrHost", LINKED),
    "the URI stands in for a code": (PERSON + f"500 1_{OTHER}$aMuster$4neu1$4{GNDO}correspondent", "gndo:correspondent", LINKED),
    "close kin": (PERSON + f"500 1_{OTHER}$aMuster$4bezf$9v:Sohn", "agrelon:hasChild", LINKED),
    "an unlinked occupation is text": (PERSON + "550 __$aGärtnerin$4beru", "gndo:professionOrOccupationAsLiteral", ["Gärtnerin"]),
    "its remark is a note": (PERSON + "550 __$aGärtnerin$4beru$9Z:1990-2000", "bf:note/rdfs:label", ["Gärtnerin: 1990-2000"]),
    "an unlinked relative is a node": (PERSON + "500 1_$aMuster, Max$4bezf", "gndo:familialRelationship/rdfs:label", ["Muster, Max"]),
    "an exact date wins on its side only": (PERSON + "548 __$a1850-1921$4datl\n548 __$a04.03.1850-$4datx", "(gndo:dateOfBirth|gndo:dateOfDeath)", ["1850-03-04", "1921"]),
    "parts of a date may be unknown": (PERSON + "548 __$aXX.03.850-XXXX$4datx", "(gndo:dateOfBirth|gndo:dateOfDeath)", ["0850-03"]),
    "without 548 the heading has the years": (PERSON, "gndo:dateOfBirth", ["1970"]),
    "before Christ": (PERSON + "548 __$av384-v322$4datl", "gndo:dateOfBirth", ["-0384"]),
    "a day that never was yields to the year": (PERSON + "548 __$a30.02.1850-$4datx\n548 __$a1850-$4datl", "gndo:dateOfBirth", ["1850"]),
    "an approximate life is not split": (PERSON + "548 __$aca. 1850-1921$4datl", "gndo:dateOfBirthAndDeath", ["[ca. 1850-1921]"]),
    "a body's time is split": (BODY + "548 __$a1950-1979$4datb", "gndo:dateOfTermination", ["1979"]),
    "a date of another kind of entity": (BODY + "548 __$a1950-$4datw", "gndo:associatedDate", ["1950-"]),
    "decimal degrees win": ("034 __$dE 009 59 29$fN 048 23 54\n034 __$dE009.991550$fN048.398410", "gsp:hasGeometry/gsp:asWKT", ["Point ( +009.991550 +048.398410 )"]),
    "west and south are negative": ("034 __$dW0703000$eW0703000$fS0333000$gS0333000", "gsp:hasGeometry/gsp:asWKT", ["Point ( -070.500000 -033.500000 )"]),
    "a DDC table": ("083 04$z2$a43$9d:4", "gndo:relatedDdcWithDegreeOfDeterminacy4", ["http://dewey.info/class/2--43/"]),
    "a count of instruments": (WORK + f"382 __{OTHER}$aVioline$n2", "gndo:mediumOfPerformance/gndo:numberOfPerformersOfTheSameMedium", ["2"]),
    "an equivalent in LCSH": ("150 __$aHecke\n750 _7$aHedges$0(DLC)sh 85060035$2lcsh", "skos:closeMatch", ["http://id.loc.gov/authorities/subjects/sh85060035"]),
    "a broader heading elsewhere is no label": ("150 __$aHecke\n750 _7$aPlants$4BM", "skos:altLabel", []),
    "K10plus has no seconds": ("005 202111172120.4", "wdrs:describedby/dcterms:modified", ["2021-11-17T21:20:00"]),
})  # fmt: skip
def test_the_gnd(fields, path, values):
    result = Converted(gnd_record(fields))
    assert (result.values(ENTITY, path), result.warnings) == (values, [])


def test_a_code_that_does_not_fit_gives_a_general_relation_and_a_warning():
    result = Converted(gnd_record(BODY + f"551 __{OTHER}$aUlm$4ortg$iGeburtsort"))
    assert result.values(ENTITY, "gndo:relatedPlaceOrGeographicName") == LINKED
    assert (result.values(ENTITY, "bf:relation/rdfs:label"), result.warnings) == (["Geburtsort"], ["unknown relation"])


@pytest.mark.parametrize(
    ("heading", "in_title"),
    [
        ("100 1_$aMuster, Max \x98von\x9c$d1950-", "700"),
        ("100 3_$aMuster$cFamilie", "700"),
        ("100 1_$aMuster, Max$d1950-$tDuos$mFlöte", "700"),
        ("110 2_$aArchiv$gUlm$bLesesaal", "710"),
        ("111 2_$aGartentag$n2$d1963$cUlm", "711"),
        ("130 _0$aGartenlied$gFilm", "730"),
        ("150 __$aHecke$gMotiv", "650"),
        ("151 __$aMusterland$zNord", "651"),
    ],
)
def test_an_entity_has_the_type_and_label_that_a_title_gives_it(heading, in_title):
    own, named = Converted(gnd_record(heading)), Converted(record(f"{in_title}{heading[3:]}$0(DE-588)1910000019"))
    for path in "a", "rdfs:label", "wdrs:describedby":
        assert own.values(ENTITY, path) == named.values(ENTITY, path) != []


@pytest.mark.parametrize(
    ("fields", "iri"),
    [
        ("001 (DE-588)1234567-2\n003", f"{GND}1234567-2"),
        ("003 DE-627\n024 7_$ahttp://d-nb.info/gnd/1234567-2$2uri", f"{GND}1234567-2"),
        ("001 a 1", "https://library.example/XX-1/a%201"),
        ("024 7_$ahttps://terms.example/1$2uri", "https://terms.example/1"),
        ("010 __$ash 85060035 ", "http://id.loc.gov/authorities/subjects/sh85060035"),
    ],
)
def test_which_entity_a_record_describes(fields, iri):
    assert Converted(authority(f"{fields}\n150 __$aHecke")).values(f"<{iri}>", "rdfs:label") == ["Hecke"]


@cases({
    "a subdivided concept": ("150 __$aHedges$zKent.", "skos:prefLabel", ["Hedges -- Kent"]),
    "an agent is no concept": ("100 1_$aMuster, Max,$d1950-\n400 1_$aMuster, M.", "(a|rdfs:label|skos:prefLabel|skos:altLabel)", ["Muster, M.", "Muster, Max, 1950-", f"{GNDO}Person"]),
    "a narrower term without a link": ("150 __$aGardens\n550 __$wh$aHedges", "skos:narrower/rdfs:label", ["Hedges"]),
    "an agent has no broader term": ("110 2_$aClub\n510 2_$wg$aUnion", "dcterms:relation/rdfs:label", ["Union"]),
    "years of activity are no life": ("100 1_$aMuster,$dactive 1850-1870", "(gndo:dateOfBirth|gndo:dateOfDeath)", []),
    "the years of the heading": ("100 1_$aMuster,$d1850-1921.", "(gndo:dateOfBirth|gndo:dateOfDeath)", ["1850", "1921"]),
    "a birth": ("100 1_$aMuster\n046 __$f18500304", "gndo:dateOfBirth", ["1850-03-04"]),
})  # fmt: skip
def test_other_files(fields, path, values):
    assert Converted(authority(fields)).values("<https://library.example/XX-1/a1>", path) == values


@pytest.mark.parametrize(
    ("fields", "heading"),
    [
        ("150 __$aHedges", "650 _7$aHedge$0(XX-1)a1"),
        ("100 1_$aHedges", "600 17$aHedge$0(XX-1)a1"),
        ("024 7_$ahttps://terms.example/1$2uri\n150 __$aHedges", "650 _7$aHedge$0https://terms.example/1"),
        ("001 fst00954321\n003 OCoLC\n150 __$aHedges", "650 _7$aHedge$0(OCoLC)fst00954321"),
        ("010 __$an 79000001\n100 1_$aHedges", "600 10$aHedge$0(DLC)n  79000001"),
        ("010 __$an 79000001\n100 1_$aHedges", "600 10$aHedge$0http://id.loc.gov/authorities/names/n79000001"),
    ],
)
def test_a_titles_link_leads_to_the_record_of_another_file(fields, heading):
    result = Converted(as_xml([record(heading), authority(fields)]))
    assert result.values("dnb:1900000016", "dcterms:subject/rdfs:label") == ["Hedge", "Hedges"]


@pytest.mark.parametrize(
    ("status", "fields", "deleted"),
    [("d", "", 1), ("x", "", 1), ("s", "682 __$iAufspaltung" + OTHER, 1), ("x", "682 __$iUmlenkung" + OTHER, 0)],
)
def test_a_merged_number_is_not_deleted(status, fields, deleted):
    assert Converted(gnd_record(f"LDR 00000{status}z  a2200000nc 4500\n{fields}")).summary.deleted == deleted


@pytest.mark.parametrize("make", [gnd_record, authority])
@pytest.mark.parametrize("heading", ["", PERSON, "150 __$aHecke\n"])
def test_each_rule_survives_each_subfield_alone_and_all_at_once(make, heading):
    rules = [rule for rules in built_in(("authority",)).values() for rule in rules if rule.kind == "authority"]
    fields = [
        f"{tag} 1_{subfields}"
        for rule in rules
        for tag in rule.tags
        for subfields in [
            *(f"${code}x" for code in rule.subfields),
            "".join(f"${code}(" for code in rule.subfields * 2),
        ]
        if subfields
    ]
    assert Converted(make(heading + "\n".join(fields))).summary.converted == 1


@needs_shared
def test_each_relation_is_given_only_to_entities_in_its_domain():
    classes = {"person": "DifferentiatedPerson", "family": "Family", "body": "CorporateBody", "work": "Work"}
    classes |= {"event": "ConferenceOrEvent", "topic": "SubjectHeading", "place": "PlaceOrGeographicName"}
    with (SHARED / "vocabulary" / "terms.tsv").open(encoding="utf-8") as file:
        domains = {row["uri"]: row["domain"] for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)}
    for row in table("gnd-relations"):
        for name in filter(None, [row["property"], row["text"]]):
            assert {GNDO + classes[kind] for kind in row["of"].split()} <= set(domains[GNDO + name].split("|")), name
