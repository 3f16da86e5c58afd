from support import Result, cases

CASES = {
    "a code has its meaning": ("366 __$cOP 20250103$2onixas", "bf:note/(rdfs:label|bf:code|dcterms:date)", ["2025-01-03", "OP", "out of print"]),
    "an unknown status stays": ("366 __$cZZ 2025", "bf:note/rdfs:label", ["ZZ 2025"]),
    "a price and when it holds": ("365 __$b19.95$cEUR$f20240101", "rdau:P60521|bf:note/rdfs:label", ["19.95 EUR", "from: 2024-01-01"]),
    "no blank before the day": ("366 __$cIP20250103", "bf:note/(bf:code|dcterms:date)", ["2025-01-03", "IP"]),
    "zeros are unknown parts of a date": ("366 __$b20240000$d20240500", "bf:note/rdfs:label", ["published: 2024; expected: 2024-05"]),
    "a price is no source": ("037 __$c£2.50", "rdau:P60521|bf:note", ["£2.50"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
