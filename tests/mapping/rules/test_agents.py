from support import Result, cases

CASES = {
    "a contained work": ("700 12$aAbt, Anna$tLieder", "(dcterms:hasPart|dcterms:contributor)/rdfs:label", ["Abt, Anna. Lieder"]),
    "an ORCID as a URL": ("700 1_$0http://orcid.org/0000-0002-1825-0097$aAbt", "dcterms:contributor/(owl:sameAs|wdrs:describedby)", ["https://orcid.org/0000-0002-1825-0097"]),
    "the resource's own work": ("758 __$aHedges$1http://a.example/w$4https://id.oclc.org/worldcat/ontology/hasWork", "schema:exampleOfWork", ["http://a.example/w"]),
    "a role of another vocabulary": ("700 1_$aAbt$4http://a.example/role", "bf:contribution/bf:role", ["http://a.example/role"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
