from support import ISBD, Result, cases, fixed

CASES = {
    "the imprint ends a run": ("260 __$c1950-[1979]", "schema:endDate", ["1979"]),
    "the last publisher ends it": ("264 _1$c1950-1960\n264 31$c1961-1979", "schema:endDate", ["1979"]),
    "an earlier publisher does not": ("264 _1$c1950-1960\n264 31$c1961-", "schema:endDate", []),
    "nor a date that is not final": ("260 __$c1950-<1979>", "schema:endDate", []),
    "nor the imprint of a current serial": (fixed("cuuuu9999") + "260 __$c1950-1979", "schema:endDate", []),
    "008 wins over the imprint": (fixed() + "264 _1$c2020", "dcterms:issued", ["2019"]),
    "the imprint stands in": (fixed("s19uu    ") + "260 __$c[1923?]", "dcterms:issued", ["1923"]),
    "a correction wins": ("260 __$c1923 [i.e. 1932]", "dcterms:issued", ["1932"]),
    "a bound is no year": ("264 _1$c[zwischen 1920 und 1930]", "dcterms:issued", []),
    "unknown place and publisher": ("260 __$a[S.l.]$b[Verlag nicht ermittelbar]", "rdau:P60163|dc:publisher|rdau:P60333", []),
    "older wordings for unknown": ("260 __$a[n.p.]$b[o.V.]", "rdau:P60163|dc:publisher", []),
    "a correction after a copyright date": (fixed() + "264 _4$c©2017\n264 _1$c2019 [i.e. 2018]", "dcterms:issued", ["2018"]),
    "008 in another calendar, and two years in ours": (fixed("s1388    ") + "264 _1$c1388 [2009 or 2010]", "dcterms:issued", []),
    "two editions are not merged": ("250 __$a2. Aufl.$bvon Abt$a3. Aufl.", "bibo:edition", ["2. Aufl. von Abt", "3. Aufl."]),
    "008 alone in another calendar": (fixed("s1392    ") + "260 __$c2014", "dcterms:issued", ["2014"]),
    "a medieval year": (fixed("s1392    ") + "264 _0$c[14th century]", "dcterms:issued", ["1392"]),
    "no end before the start": (fixed("m20172014"), "schema:endDate", []),
    "two publishers": (ISBD + "260 __$aUlm :$bA ;$aWien :$bB,$c1999.", "rdau:P60333", ["Ulm : A ; Wien : B"]),
    "a copyright date that says more than its year": ("264 _4$c© März 2018$c©2017, 2018$c℗ 2016$ccopyright 2015.", "bf:note/rdfs:label", ["© März 2018", "©2017, 2018"]),
    "a distributor is no publisher": ("264 _2$aUlm$bVersand", "dc:publisher", []),
    "a place by its role": ("751 __$aUlm$eVerbreitungsort", "marcRole:dbp/rdfs:label", ["Ulm"]),
    "a year of another calendar": ("260 __$c1380 [1960]", "dcterms:issued", ["1960"]),
    "brackets over several subfields": (ISBD + "260 __$a[S.l. :$bs.n.,$c19--?]", "bf:provisionActivity/(bflc:simplePlace|bflc:simpleAgent|bflc:simpleDate)", ["[19--?]", "[S.l.]", "[s.n.]"]),
    **{
        f"the year in {date}": (f"264 _1$c{date}", "dcterms:issued", years)
        for date, years in {
            "1430 h. = 2009": ["2009"], "1430 h 2009 m": ["2009"], "1430 H": [], "5769 [2009]": ["2009"], "[19]99": ["1999"],
            "[vor 1900]": [], "[after 1900]": [], "[nicht nach 1900]": [], "[1990 oder 1991]": [], "2001 [erschienen 2000]": ["2000"],
            "1923, that is, 1932": ["1932"], "[ca. 1900]": ["1900"], "[not after June 1900]": [], "[nach dem 3. Mai 1900]": [],
            "1990 [das heißt 1991]": ["1991"], "2066 [2009]": ["2009"], "١٤٣٠ = ٢٠٠٩": ["2009"], "[19--]-2006": [], "[1981], ©1979": ["1981"],
        }.items()
    },
    "the imprint corrects 008": (fixed("s1923    ") + "260 __$c1923 [i.e. 1932]", "dcterms:issued", ["1932"]),
    "008 in another calendar": (fixed("s1387    ") + "260 __$c1387 [2008]", "dcterms:issued", ["2008"]),
    "008 in the Hebrew calendar": (fixed("s5769    ") + "260 __$c[2009]", "dcterms:issued", ["2009"]),
    "a year that the imprint rules out": (fixed("s1900    ") + "264 _1$c[vor 1900]", "dcterms:issued", []),
    "one that it allows": (fixed("s1900    ") + "264 _1$c[nicht vor 1900]", "dcterms:issued", ["1900"]),
    "formerly is no date": ("260 __$aUlm$cfrüher", "bf:provisionActivity/(bflc:simpleDate|bf:part/rdfs:label)", []),
    "a former frequency": ("310 __$amonatlich\n321 __$ajährlich", "rdau:P60538|bf:note/bf:noteType", ["former frequency", "monatlich"]),
    "one closed run": ("363 00$a1$i1970\n363 10$a20$i1990", "rdau:P60501|rdau:P60502|bf:note", ["1970", "1990"]),
    "the ends of several runs": ("363 00$i1970\n363 10$i1980\n363 00$i1985\n363 10$i1990", "rdau:P60501|rdau:P60502", ["1970", "1990"]),
    "each of them": ("363 00$a1$i1970\n363 10$a9$i1980\n363 01$i1985", "rdau:P60502|bf:note/rdfs:label", ["1 (1970) - 9 (1980)", "1985 -"]),
    "a live serial has no last issue": (fixed("c19709999") + "363 00$i1970\n363 10$i1990", "rdau:P60502", []),
    **{
        f"a publisher of {time} is past": (f"264 _1$bNeu$c2014-\n264 _1$3{time}$bAlt$c2014-", "dc:publisher", ["Neu"])
        for time in ("2014", "2014-2016", "-2016", "1.2014 - 3.2016", "anfangs", "Formerly:")
    },
    **{
        f"a publisher of {limit} is not past": (f"264 _1$bA\n264 _1$3{limit}$bB", "dc:publisher", ["A", "B"])
        for limit in ("2016-", "<2016->", "2016- :", "2014-<2016>", "ab 2016", "Beiheft", "teils")
    },
    "publishers who are all past": ("264 _1$32014$bA\n264 _1$32015$bB", "dc:publisher", ["A", "B"]),
    "a past publisher keeps its activity": ("264 _1$bNeu\n264 _1$32014$bAlt", "bf:provisionActivity/bflc:simpleAgent", ["Alt", "Neu"]),
    "the only earlier publisher does not intervene": ("264 31$bC\n264 21$32001-2005$bB", "bf:provisionActivity/bf:qualifier", ["current", "earlier"]),
    "nor does the first": ("264 31$bC\n264 _1$32003$bB\n264 21$3anfangs$bA", "bf:provisionActivity/bf:qualifier", ["current", "earlier"]),
    "one between two does": ("260 __$bA\n260 2_$32001-2005$bB\n260 3_$32006-$bC", "bf:provisionActivity/bf:qualifier", ["current", "intervening"]),
    "a printer is no earliest publisher": ("264 31$bC\n264 21$3früher$bB\n264 _3$bA", "bf:provisionActivity/bf:qualifier", ["current", "earlier"]),
    "changing publishers are no name": ("264 _1$a[Wechselnde Erscheinungsorte]$b[Wechselnde Verlage]", "dc:publisher|rdau:P60163|rdau:P60333|bf:provisionActivity/bflc:simpleAgent", ["[Wechselnde Verlage]"]),
    "nor are various ones": ("264 _1$aUlm$b[various publishers]", "dc:publisher|rdau:P60333", ["Ulm"]),
    "an English time is no date": ("260 __$aUlm$cformerly", "bf:provisionActivity/bflc:simpleDate", []),
    "a later publisher is not past": ("260 __$bAlt$canfangs\n260 __$bNeu$cspäter", "dc:publisher", ["Neu"]),
    "a sorting mark after a placeholder": ("264 _1$a[S.l.] @$c1913", "bf:provisionActivity/bflc:simplePlace", ["[S.l.]"]),
    "an issue that is only attested": ("362 0_$aNachgewiesen 4.1962 -\n363 01$a4$i1962", "bf:note/(bf:noteType|rdfs:label)", ["4 (1962)", "earliest known issue"]),
    "two unsure ends": ("362 0_$a2000 [?]-2012 [?]\n363 00$i2000\n363 10$i2012", "bf:note/(bf:noteType|rdfs:label)", ["2000", "2012", "earliest known issue", "latest known issue"]),
    "a sure start": ("362 0_$a1.1950 - 9.1958; 12.1961 [?]-\n363 01$a1$i1950", "bf:note/(bf:noteType|rdfs:label)", []),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
