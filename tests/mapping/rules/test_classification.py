from support import Result, cases

CASES = {
    "DDC with segmentation": ("082 04$a635/.9/76$222", "dcterms:subject", ["http://dewey.info/class/635.976/e22/"]),
    "subject categories of 2012": ("082 __$a630$qDE-600$2sdnb", "dc:subject|dcterms:subject", ["630"]),
    "no DDC number": ("082 00$a[Fic]$222", "bf:classification/bf:classificationPortion", ["[Fic]"]),
    "926 elsewhere is not Thema": ("003 X-1\n926 __$aWM", "dcterms:subject", []),
    "an abridged edition is not the full one": ("082 14$a635$215", "dcterms:subject", ["http://dewey.info/class/635/"]),
    "a span": ("083 0_$a635.1$c635.8", "bf:classification/bf:spanEnd", ["635.8"]),
    "DDC in 084, with a caption": ("084 __$a635: Gartenbau$2DDC22ger", "dcterms:subject|bf:classification/rdfs:label", ["Gartenbau", "http://dewey.info/class/635/e22/"]),
    "old categories are no DDC categories": ("084 __$a21a$a630$2sdnb", "dc:subject", ["630"]),
    "a colon in a notation": ("080 __$a635:58$x(03)", "bf:classification/bf:classificationPortion", ["635:58(03)"]),
    "a subdivision is part of the code": ("072 _7$aGAR$x006000$2bisacsh", "bf:classification/bf:classificationPortion", ["GAR006000"]),
    "a caption with a link": ("084 __$aGärten$0http://a.example/1$2local", "bf:classification/rdfs:label", ["Gärten"]),
    "a shelf number is no class": ("050 00$aMicrofilm 12", "bf:classification|bf:note/rdfs:label", ["Microfilm 12"]),
    "a Canadian number of another scheme": ("055 _8$aAB 12$2kfmod", "bf:classification/bf:source/bf:code", ["kfmod"]),
    "a taxon": ("754 __$cgenus$aTaxus$cspecies$abaccata", "bf:classification/rdfs:label", ["genus Taxus; species baccata"]),
    "Thema's purposes and ages": ("926 2_$a4CD\n926 2_$a5AJ\n926 2_$a5HC\n926 2_$a1DFG", "dcterms:audience", ["https://ns.editeur.org/thema/4CD", "https://ns.editeur.org/thema/5AJ"]),
    "a novel has a style": ("926 1_$aFU\n926 2_$a6SW", "bf:genreForm", ["https://ns.editeur.org/thema/6SW", "https://ns.editeur.org/thema/FU"]),
    "the theme of a story is no form": ("926 1_$aYFB\n926 2_$aFXL\n926 2_$aWM", "bf:genreForm", ["https://ns.editeur.org/thema/YFB"]),
    "a study of poetry is no poetry": ("926 1_$aDSC\n926 2_$aDC", "bf:genreForm", []),
    "a book on art is about a style": ("926 1_$aAGA\n926 2_$a6BA", "dcterms:subject", ["https://ns.editeur.org/thema/6BA", "https://ns.editeur.org/thema/AGA"]),
    "a table is that of the next number": ("083 0_$z2$a43$a635", "dcterms:subject|bf:classification/bf:classificationPortion", ["T2--43", "http://dewey.info/class/635/"]),
    "a novel is not about its language": ("926 1_$aFB$o93\n926 2_$a2ACG$o95", "bf:classification/bf:classificationPortion|dcterms:subject", ["2ACG", "https://ns.editeur.org/thema/FB"]),
    "a grammar is": ("926 1_$aCFK$o93\n926 2_$a2ACG$o95", "dcterms:subject", ["https://ns.editeur.org/thema/2ACG", "https://ns.editeur.org/thema/CFK"]),
    "a caption, but no item number": ("084 __$a48.50 Gartenbau$2bkl\n082 04$a635.9 MUST", "bf:classification/bf:classificationPortion", ["48.50", "635.9 MUST"]),
    "a novel is not in all literatures": ("084 __$a59$a810$a820$a830$a840$a870$aB$2sdnb", "dc:subject", ["B"]),
    "they stay classes": ("084 __$a810$a820$a830$a840$a870$2sdnb", "bf:classification/bf:classificationPortion", ["810", "820", "830", "840", "870"]),
    "history is not that of all continents": ("084 __$a63$a900$a940$a950$a960$a970$a980$2sdnb", "dc:subject", ["900"]),
    "three literatures were chosen": ("084 __$a810$a820$a830$2sdnb", "dc:subject", ["810", "820", "830"]),
    "an older group is no category": ("082 74$a59$a830$223sdnb", "dc:subject|bf:classification/bf:source/bf:code", ["830", "sdnb"]),
    "a textbook is a form": ("003 DE-101\n926 2_$a4TC\n926 2_$a4CT", "bf:genreForm", ["https://ns.editeur.org/thema/4TC"]),
    "a thesis on old texts is none": ("003 DE-101\n502 __$bDissertation\n926 1_$aDBSG", "bf:genreForm", []),
    "two subareas are two classes": ("052 __$a3800$bA2$bB4", "bf:classification/bf:itemPortion", ["A2", "B4"]),
    "a placeholder is no LC class": ("050 00$aIN PROCESS\n050 00$aNOT IN LC\n050 _4$aSB 453", "bf:classification/bf:classificationPortion", ["SB 453"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
