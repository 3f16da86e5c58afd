"""A change to the mapping shows in `records/` as a diff that a cataloguer can review."""

import pytest
from mapping.records.reviewed import OPTIONS, RECORDS, turtle_of
from pyoxigraph import RdfFormat

from support import converted, triples_in

each_record = pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.stem)


@each_record
def test_a_record_gives_the_turtle_beside_it(record):
    kept = record.with_suffix(".ttl").read_bytes().decode()
    assert turtle_of(record) == kept, "run python docs/generate.py, and read the diff"


@each_record
def test_the_turtle_is_the_whole_record_without_a_warning(record):
    data, summary = converted(record, **OPTIONS)
    assert (summary.converted, list(summary.warnings)) == (1, [])
    assert triples_in(record.with_suffix(".ttl").read_bytes(), RdfFormat.TURTLE) == triples_in(data)
