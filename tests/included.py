"""Invented authority and holdings records, and what they become."""

from pyoxigraph import RdfFormat, Store

from marc2rdf.terms import PREFIXES

from support import converted, record

BASE = "https://library.example/"
BOTH = {"include": ["authority", "holdings"], "base_uri": BASE}


def _with_defaults(defaults, text):
    given = {line.strip()[:3] for line in text.split("\n")}
    return record("\n".join([*(line for line in [*defaults, "245"] if line[:3] not in given), text]))


def authority(text=""):
    return _with_defaults(["LDR 00000nz  a2200000n  4500", "001 a1", "003 XX-1"], text)


def gnd_record(text=""):
    return _with_defaults(["LDR 00000nz  a2200000nc 4500", "001 1910000019"], f"035 __$a(DE-588)1910000019\n{text}")


def holding(text="", number="h1"):
    return _with_defaults(["LDR 00000ny  a22000003n 4500", f"001 {number}"], text)


class Converted:
    def __init__(self, source, **options):
        self.data, self.summary = converted(source, **(BOTH | options))
        self.store = Store()
        self.store.load(self.data, RdfFormat.N_TRIPLES)
        self.warnings = [warning.kind for warning in self.summary.warnings]

    def rows(self, variables, pattern):
        found = self.store.query(f"SELECT DISTINCT {variables} {{ {pattern} }}", prefixes=PREFIXES)
        return sorted(tuple(term.value if term else "" for term in row) for row in found)

    def values(self, subject, path):
        return [value for (value,) in self.rows("?v", f"{subject} {path} ?v")]
