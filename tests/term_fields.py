"""Which terms each field gives, found by converting records with and without it.

python tests/term_fields.py [FILE...] adds what the rules' examples and these records show to the column `fields` of
vocab/terms.tsv, and names the terms that have no row.
"""

import io
import sys
from collections import defaultdict

import pymarc
from pyoxigraph import Literal, RdfFormat, parse

import marc2rdf
from marc2rdf import vocabulary
from marc2rdf.glossary import terms
from marc2rdf.mapping.rulebook import built_in, field_name
from marc2rdf.pipeline.options import checked
from marc2rdf.pipeline.rule_examples import example_record, field_names
from marc2rdf.pipeline.run import Run
from marc2rdf.record import INCLUDABLE
from marc2rdf.terms import shorten

#: These stand in every record that is tried.
FRAME = ("001", "003")
#: Any field can make a local node.
OF_EVERY_FIELD = {"rdf:type", "rdfs:isDefinedBy"}


def records_in(source):
    run = Run(source, checked({"include": INCLUDABLE}), lambda records, mapper: [each.record for each in records])
    return [record for part in run.products() for record in part]


def statements(leader, fields, include):
    record = pymarc.Record(leader=leader)
    for tag, data in fields:
        indicators, *subfields = data.split("\x1f")
        subfields = [pymarc.Subfield(each[:1], each[1:]) for each in subfields]
        record.add_field(
            pymarc.Field(tag, data=data) if tag < "010" else pymarc.Field(tag, list(indicators.ljust(2)[:2]), subfields)
        )
    output = io.BytesIO()
    marc2rdf.convert(record, output, to="ntriples", include=include, base_uri="https://library.example/")
    return {quad.triple for quad in parse(output.getvalue(), RdfFormat.N_TRIPLES)}


def names_in(triples):
    for _, predicate, value in triples:
        yield (name := shorten(predicate.value))
        if name == "rdf:type":
            yield shorten(value.value)
        elif isinstance(value, Literal) and (datatype := shorten(value.datatype.value)).startswith("dnbt:"):
            yield datatype


def terms_of(record, tag, others=()):
    """What the fields with this tag add to the frame and `others`."""
    rest = [field for field in record.fields if field[0] in FRAME or field[0] in others]
    if record.kind == "authority":  # its rules depend on its number and its heading
        rest += [field for field in record.fields if field[0] != tag and (field[0] == "035" or field[0][0] == "1")]
    with_it = [field for field in record.fields if field in rest or field[0] == tag]
    # Including authority records changes what a title's headings give.
    include = "authority" if record.kind == "authority" else "holdings"
    added = statements(record.leader, with_it, include) - statements(record.leader, rest, include)
    return set(names_in(added)) - OF_EVERY_FIELD


def fields_by_term(files=()):
    found = defaultdict(set)
    for rule in (rule for topic in built_in(INCLUDABLE).values() for rule in topic):
        (record,) = records_in(example_record(rule))
        tags = {tag for tag, _ in record.fields}
        for tag, field in zip(rule.tags, field_names(rule), strict=True):
            for name in terms_of(record, tag, tags - set(rule.tags)) if tag in tags else ():
                found[name].add(field)
    seen = set()
    for record in records_in(list(files)) if files else ():
        for tag, data in record.fields:
            # One field of each shape is enough.
            shape = record.leader[6], tag, data[:2], frozenset(each[:1] for each in data.split("\x1f")[1:])
            if shape not in seen and tag not in ("880", "883"):
                seen.add(shape)
                for name in terms_of(record, tag):
                    found[name].add(field_name(record.kind, tag))
    return found


if __name__ == "__main__":
    found = fields_by_term(sys.argv[1:])
    rows = vocabulary.table("terms")
    for row in rows:
        fields = found[row["term"]] | set(row["fields"].split())
        row["fields"] = " ".join(sorted(fields, key=lambda field: field.replace("LDR", "000")))
    lines = ["\t".join(row).rstrip("\t") + "\n" for row in [rows[0], *(row.values() for row in rows)]]
    (vocabulary.FOLDER / "terms.tsv").write_bytes("".join(lines).encode())
    for name in sorted(found.keys() - terms().keys()):
        print(f"{name} has no row. It comes from", *sorted(found[name]))
