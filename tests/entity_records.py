"""Invented GND records, and titles that link to them. Both are known by small numbers."""

from support import idn, record, version

LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"


def number(entity):
    return idn(1_000_000 + entity)


def gnd(entity):
    return f"https://d-nb.info/gnd/{number(entity)}"


def person(entity, day=1, name="Beispiel, Erika", more="", formerly=(), status="n"):
    former = "".join(f"$z(DE-588){number(each)}" for each in formerly)
    return record(
        f"LDR 00000{status}z  a2200000nc 4500\n001 {number(entity)}\n005 202401{day:02}120000.0\n245\n"
        f"035 __$a(DE-588){number(entity)}{former}\n{f'100 1_$a{name}' if name else ''}\n{more}"
    )


def deletion(entity, day):
    return person(entity, day, name=None, status="d")


def redirect(entity, to, day=1):
    return person(entity, day, None, f"682 __$iUmlenkung$0(DE-588){number(to)}", status="x")


def title_by(title, entity, name="Beispiel, E.", day=1, more=""):
    return version(title, day, f"100 1_$0(DE-588){number(entity)}$a{name}$4aut\n{more}")


def labels_in(triples, entity):
    return sorted(each.split('"')[1] for each in triples if each.startswith(f"<{gnd(entity)}> {LABEL}"))


LOCAL_TITLE = record("001 7\n003 XX-1")
LOCAL_PERSON = record("LDR 00000nz  a2200000nc 4500\n001 7\n003 XX-1\n245\n100 1_$aBeispiel, Erika")
CLASH = "title and authority record with one IRI"
