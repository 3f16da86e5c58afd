from support import Result, cases

CASES = {
    "each medium keeps its link": ("382 01$bflute$0http://a.example/1$n1$aharp$0http://a.example/2$s2", "rdau:P60537", ["http://a.example/1", "http://a.example/2"]),
    "a soloist": ("382 __$bFlöte$n1", "bf:musicMedium/(bf:qualifier|bf:count)", ["1", "soloist"]),
    "an alternative is no medium": ("382 __$aHarfe$pKlavier$vad libitum", "rdau:P60537/rdfs:label", ["Harfe"]),
    "a note on a medium": ("382 __$aHarfe$pKlavier$vad libitum", "bf:musicMedium/rdau:P60470", ["ad libitum"]),
    "a transposed key": ("384 1_$aB-Dur", "rdau:P60580", []),
    "the source of a thematic number": ("383 __$bop. 6$cAWV 1$dAWV", "bf:note/rdfs:label", ["AWV 1, AWV"]),
    "coded instruments": ("048 __$bsa01$aka02", "rdau:P60537/rdfs:label|bf:musicMedium/bf:count", ["1", "2", "piano", "violin"]),
    "the codes of another list": ("048 _7$aka01$2iamlmp", "rdau:P60537|bf:musicMedium/bf:code", ["ka01"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
