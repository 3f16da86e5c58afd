from support import Result, cases

CASES = {
    "a place without a role is no origin": ("751 __$aUlm", "bf:originPlace|bf:place/rdfs:label", ["Ulm"]),
    "only 370 $g is": ("370 __$fUlm$gWien", "bf:originPlace/rdfs:label", ["Wien"]),
    "a recording": ("033 00$a196112--$pUlm", "rdau:P60074|rdau:P60556", ["1961-12", "Ulm"]),
    "a broadcast is none": ("033 21$a19610101$a19610105", "rdau:P60074|bf:note/rdfs:label", ["1961-01-01/1961-01-05"]),
    "when the work was created": ("046 __$k1874$l1876", "bf:originDate|dcterms:issued|bf:note", ["1874/1876"]),
    "other special dates": ("046 __$m2020", "bf:note/rdfs:label", ["valid from: 2020"]),
    "two places in one field": ("751 __$aUlm$aWien", "bf:place/rdfs:label", ["Ulm", "Wien"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
