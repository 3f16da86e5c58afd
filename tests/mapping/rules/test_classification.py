from support import Result, cases

CASES = {
    "DDC with segmentation": ("082 04$a635/.9/76$222", "dcterms:subject", ["http://dewey.info/class/635.976/e22/"]),
    "subject categories of 2012": ("082 __$a630$qDE-600$2sdnb", "dc:subject|dcterms:subject", ["630"]),
    "no DDC number": ("082 00$a[Fic]$222", "bf:classification/bf:classificationPortion", ["[Fic]"]),
    "926 elsewhere is not Thema": ("003 X-1\n926 __$aWM", "dcterms:subject", []),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
