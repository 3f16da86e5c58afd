from support import Result, cases

BF = "http://id.loc.gov/ontologies/bibframe/"

CASES = {
    "an ISBN with a qualifier": ("020 __$a3-00-000000-3 (pbk.)", "bibo:isbn13|bf:identifiedBy/bf:qualifier", ["9783000000003", "pbk."]),
    "a wrong ISBN-10 gives no 13": ("020 __$a3000000004", "bibo:isbn13|bibo:isbn10", ["3000000004"]),
    "ISBN-A": ("024 7_$a10.978.300/0000003$2isbn-a", "bibo:doi|umbel:isLike", ["10.978.300/0000003", "https://doi.org/10.978.300/0000003"]),
    "a DOI with brackets": ("024 7_$a10.1000/a<b>#c$2doi", "umbel:isLike", ["https://doi.org/10.1000/a%3Cb%3E%23c"]),
    "ISMN": ("024 2_$a9790000000001", "mo:ismn", ["9790000000001"]),
    "a cancelled ISBN keeps its qualifier": ("020 __$z9783000000003$q(PDF)", "bf:identifiedBy/bf:qualifier|bf:note", ["PDF"]),
    "a caption is no part of a number": ("028 52$aBest.-Nr.4711 (Partitur)\n028 02$aOrder no.: A 12\n028 22$aPIANO 3", "bf:identifiedBy/rdf:value", ["4711", "A 12", "PIANO 3"]),
    "a plate number": ("028 22$aM. 12", "bf:identifiedBy/rdf:type", [BF + "MusicPlate", BF + "PublisherNumber"]),
    "an ISSN-H is no ISSN-L": ("023 1_$a1234-5679", "bf:identifiedBy/(rdf:type|bf:source/bf:code)", [BF + "Identifier", "issn-h"]),
    "any words before a colon are a caption": ("028 52$aOrder code: 18", "bf:identifiedBy/rdf:value", ["18"]),
    "a price without a binding": ("020 __$c: EUR 9.95", "rdau:P60521", ["EUR 9.95"]),
    "DNB's key for an issue is no postal number": ("032 __$a1900000024_1986-17", "bf:identifiedBy/a", [BF + "Local"]),
    "one with its postal service is": ("032 __$a686310$bUSPS", "bf:identifiedBy/a", [BF + "PostalRegistration"]),
    "and so is another library's": ("003 X-1\n032 __$a686310", "bf:identifiedBy/a", [BF + "PostalRegistration"]),
    "a valid ISBN is not cancelled": ("020 __$a9783000000003\n020 __$z978-3-000-00000-3\n020 __$z9783000000010", "bf:identifiedBy/rdf:value", ["9783000000010"]),
    "a recording has no number of a score": ("LDR 00000njm a2200000 c 4500\n028 32$aMV 1", "bf:identifiedBy/a", ["http://id.loc.gov/ontologies/bibframe/PublisherNumber"]),
    "an ISSN stays where nothing else can have it": ("022 __$a1234-5679", "bibo:issn", ["1234-5679"]),
    "a volume has no ISSN of its own": ("022 __$a1234-5679\n490 0_$aGartenreihe", "bibo:issn|bf:note/(rdfs:label|bf:noteType)", ["1234-5679", "ISSN of the host or series"]),
    "a host in a note has the ISSN": ("022 __$a1234-5679\n500 __$aIn: Obstbote, 3 (2019)", "bibo:issn|bf:note/bf:noteType", ["ISSN of the host or series"]),
    "a chapter has no ISBN of its own": ("LDR 00000naa a2200000 c 4500\n020 __$a9783000000003$qBroschur\n773 08$tSammelband", "bibo:isbn13|bf:note/(rdfs:label|bf:noteType)", ["9783000000003; Broschur", "ISBN of the host"]),
    "a host in a note has the ISBN": ("007 cr\n020 __$a9783000000003\n500 __$aIn: Obstbote, 3 (2019)", "bibo:isbn13|bf:note/bf:noteType", ["ISBN of the host"]),
    "an issue keeps its ISBN": ("LDR 00000nab a2200000 cc4500\n020 __$a9783000000003\n773 08$tObstbote", "bibo:isbn13", ["9783000000003"]),
    "a volume keeps its ISBN": ("020 __$a9783000000003\n773 08$tGesammelte Hecken", "bibo:isbn13", ["9783000000003"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
