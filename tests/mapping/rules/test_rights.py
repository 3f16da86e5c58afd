from support import CC, COAR, Result, cases

CASES = {
    "access by URI first": ("506 0_$uhttps://purl.org/coar/access_right/c_f1cf", "dcterms:accessRights", [COAR + "c_f1cf"]),
    "access by indicator online": ("007 cr\n506 1_$aLizenz", "dcterms:accessRights", [COAR + "c_16ec"]),
    "no access by indicator in print": ("007 tu\n506 1_$aNur im Lesesaal", "dcterms:accessRights", []),
    "a ported legal code": ("540 __$uhttps://creativecommons.org/licenses/by-nc/3.0/de/legalcode", "dcterms:license", [CC + "licenses/by-nc/3.0/de/"]),
    "a deed is no port": ("540 __$uhttps://creativecommons.org/licenses/by/4.0/deed.de", "dcterms:license", [CC + "licenses/by/4.0/"]),
    "CC0": ("540 __$uhttps://creativecommons.org/publicdomain/zero/1.0", "dcterms:license", [CC + "publicdomain/zero/1.0/"]),
    "a licence by name": ("540 __$fCC BY NC ND 4.0 International", "dcterms:license", [CC + "licenses/by-nc-nd/4.0/"]),
    "a name without a version": ("540 __$fcc_by", "dcterms:license|rdau:P60497", ["cc_by"]),
    "a statement by name": ("540 __$fInC 1.0", "dcterms:rights", ["http://rightsstatements.org/vocab/InC/1.0/"]),
    "copyright holder": ("542 1_$dMusterverlag$nVerwaist", "dcterms:rightsHolder|dc:rights", ["Musterverlag", "Verwaist"]),
    "an invalid date stays text": ("506 0_$g20301399", "dcterms:available", ["20301399"]),
    "rights in a part are not the book's": ("506 1_$3Volltext$fOnline access with authorization\n506 0_$3Inhaltsverzeichnis$fUnrestricted online access\n540 __$3Cover$fCC BY 4.0", "dcterms:accessRights|dcterms:license|rdau:P60496|rdau:P60497", [COAR + "c_16ec"]),
    "rights in a part are the part's": ("540 __$3Cover$fCC BY 4.0", "dcterms:hasPart/(rdfs:label|dcterms:license)", ["Cover", CC + "licenses/by/4.0/"]),
    "when terms of use start": ("540 __$fCC BY 4.0$g20220107", "dcterms:available|bf:note/(rdfs:label|rdf:value)", ["2022-01-07", CC + "licenses/by/4.0/"]),
    "access to one copy": ("007 cr\n506 1_$aNur im Haus$5DE-1", "dcterms:accessRights|rdau:P60496", []),
    "an unknown holder is nobody": ("542 1_$dunknown$g1983$i1984", "dcterms:rightsHolder|dcterms:dateCopyrighted|dcterms:issued", ["1983"]),
    "copyright in a part": ("542 1_$3Fotos$dMuster", "dcterms:rightsHolder", []),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
