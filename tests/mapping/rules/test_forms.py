from support import Result, cases

CASES = {
    "music formats of both vintages": ("348 __$aStimme$2gnd-music\n655 _7$aStimme$2gnd-music", "(rdau:P60488|bf:genreForm)/rdfs:label", ["Stimme"]),
    "several audiences": ("385 __$aKind$aLehrer", "dcterms:audience/rdfs:label", ["Kind", "Lehrer"]),
    "a form's subdivisions": ("655 _7$aKonferenzschrift$y2022$2gnd-content", "dc:subject|bf:note/rdfs:label", ["Konferenzschrift -- 2022"]),
    "a form's link before its subdivision": ("655 _7$aMaps$0http://a.example/1$zKent", "bf:genreForm/rdfs:label", ["Maps"]),
    "terms and links in turn": ("385 __$aKind$aLehrer$0http://a.example/1$0http://a.example/2", "dcterms:audience/rdfs:label", ["Kind", "Lehrer"]),
    "a notation is no format": ("348 __$ascore$ctablature", "bf:notation/rdfs:label", ["tablature"]),
    "a musical form": ("047 __$asn$azz", "bf:genreForm/rdfs:label", ["Sonatas"]),
    "the creators' group": ("386 __$aGardeners$2lcdgt", "bflc:creatorCharacteristic/rdfs:label", ["Gardeners"]),
    "a time of creation": ("388 1_$aRenaissance", "bf:originDate|dcterms:subject", ["Renaissance"]),
    "a platform": ("753 __$aMusterbox$0http://a.example/1", "rdau:P60528|bf:systemRequirement", ["Musterbox", "http://a.example/1"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
