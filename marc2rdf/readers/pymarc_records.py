"""Records that the caller holds as `pymarc.Record`."""

from collections.abc import Iterator
from dataclasses import replace

import pymarc

from marc2rdf.readers import iso2709
from marc2rdf.readers.assembly import assemble, data_field
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.findings import Finding, Rejected
from marc2rdf.record import Notice, RawField, Record


def findings(chunk: Chunk) -> Iterator[Finding]:
    for index, record in enumerate(chunk.objects):
        result: Record | Rejected
        try:
            if not isinstance(record, pymarc.Record):
                raise Rejected("pymarc could not read the record; give marc2rdf the file itself")
            if any(isinstance(field, pymarc.RawField) for field in record.fields):
                undecoded = replace(chunk, form="iso2709", data=record.as_marc())
                yield from ((index, index, finding[2]) for finding in iso2709.findings(undecoded))
                continue
            notices: list[Notice] = []
            result = assemble(str(record.leader), [_field(field, notices) for field in record.fields], notices)
        except Rejected as rejection:
            result = rejection
        yield index, index, result


def _field(field: pymarc.Field, notices: list[Notice]) -> RawField:
    if field.control_field:
        return field.tag, field.data or ""
    subfields = [(code, "" if value is None else str(value)) for code, value in field.subfields]
    return field.tag, data_field(str(field.indicator1), str(field.indicator2), subfields, notices)
