"""Cuts inputs into chunks of whole records. This is all the reading that the parent of the workers does."""

from collections.abc import Callable, Iterator
from itertools import groupby, islice

from marc2rdf.errors import InputError
from marc2rdf.readers import detect, reader_for, xmlsyntax
from marc2rdf.readers.chunk import LARGEST_RECORD, LONGEST_SEARCH, MEBIBYTE, Chunk
from marc2rdf.readers.sources import HeldRecord, Input, Inputs, is_named_as_marc
from marc2rdf.readers.unpack import Stream, blocks_of, unpack

#: In bytes. Rules run faster on more records at once; for ISO 2709 and MARCXML, larger chunks gain 1% at most.
_CHUNK_SIZES = {"iso2709": 1 << 18, "marcxml": 1 << 19, "marcjson": 1 << 18, "mrk": 1 << 17, "aleph": 1 << 17}
_TAIL_SIZE = 4096
_HELD_RECORDS = 64


class Chunker:
    """Iterates over the chunks of all inputs.

    `divert` may take a file that is not MARC, and says whether it did. `skip` is told of each other file in a
    folder or archive that holds no records, and whether it was meant to.
    """

    def __init__(
        self,
        inputs: Inputs,
        encoding: str | None,
        skip: Callable[[str, str, bool], None],
        divert: Callable[[Stream, int], bool] | None = None,
    ) -> None:
        self._inputs = inputs
        self._encoding = encoding
        self._skip = skip
        self._divert = divert
        self._bytes_before = 0
        self._current: Stream | None = None
        self._understood = False
        self._first_refusal: InputError | None = None

    @property
    def bytes_read(self) -> int:
        """Of the inputs as they are stored, for showing progress."""
        return self._bytes_before + (self._current.position if self._current else 0)

    def __iter__(self) -> Iterator[Chunk]:
        for held, items in groupby(self._inputs, lambda item: isinstance(item, HeldRecord)):
            if held:
                yield from self._held(item.record for item in items if isinstance(item, HeldRecord))
            else:
                for item in items:
                    if isinstance(item, Input):
                        yield from self._input(item)
        if self._first_refusal and not self._understood:
            raise self._first_refusal

    def _held(self, records: Iterator[object]) -> Iterator[Chunk]:
        self._understood = True
        size = 1  # growing, so that the first triples come without reading far ahead
        while batch := list(islice(records, size)):
            yield Chunk(
                "<records>", "pymarc_records", encoding=self._encoding, objects=batch, first=size == 1, last=False
            )
            size = min(size * 2, _HELD_RECORDS)

    def _input(self, item: Input) -> Iterator[Chunk]:
        with item.open() as file:
            self._bytes_before = self.bytes_read
            self._current = Stream(item.name, blocks_of(file), member=item.incidental)
            for stream in unpack(self._current):
                try:
                    if not (self._divert and self._divert(stream, item.size())):
                        yield from self._chunks(stream)
                    self._understood = True
                except detect.NotRecords as refusal:
                    if not stream.member:
                        raise
                    self._first_refusal = self._first_refusal or refusal
                    cause = str(refusal).removeprefix(stream.name).strip(" .")
                    self._skip(stream.name, cause, _is_failed_download(stream))

    def _chunks(self, stream: Stream) -> Iterator[Chunk]:
        head = stream.peek(detect.HEAD_SIZE)
        try:
            form = detect.form_of(stream.name, head)
        except detect.NotRecords:
            if not stream.damage:
                raise
            if not self._understood:
                raise InputError(f"Cannot read {stream.name}: {stream.damage}.") from None
            yield Chunk(stream.name, "iso2709", damage=stream.damage)
            return
        encoding = "utf-8" if stream.transcoded else self._encoding
        reader = reader_for(form)
        declared: str | None = None
        data, tail, offset, first = b"", b"", stream.position, True
        # Reading as much again as is waiting keeps the search for a long record's end linear.
        while block := stream.read(max(_CHUNK_SIZES[form], min(len(data), LARGEST_RECORD))):
            data += block
            tail = (tail + block[-_TAIL_SIZE:])[-_TAIL_SIZE:]
            if not stream.peek(1):
                break
            if end := reader.cut(data):
                chunk = Chunk(stream.name, form, data[:end], encoding, declared, offset, first=first, last=False)
                if form == "marcxml" and xmlsyntax.has_markup(chunk.data, b"?") and b"<?xml " in chunk.data:
                    declared = xmlsyntax.declared_encoding(chunk.data)
                data, offset, first = data[end:], offset + end, False
                yield chunk
            elif len(data) >= LONGEST_SEARCH:
                if first and form == "marcxml":
                    detect.refuse_other_xml(stream.name, data)
                raise InputError(
                    f"{stream.name}: no record ends in the {LONGEST_SEARCH // MEBIBYTE} MiB after byte {offset}; "
                    f"the largest record that is read has {LARGEST_RECORD // MEBIBYTE} MiB."
                )
        if first and form == "marcxml":
            detect.refuse_other_xml(stream.name, data)
        damage = stream.damage or ("" if reader.is_complete(head, tail) else "the document is cut off")
        yield Chunk(stream.name, form, data, encoding, declared, offset, first=first, damage=damage)


def _is_failed_download(stream: Stream) -> bool:
    """Whether a file that holds no records was meant to."""
    head = stream.peek(detect.HEAD_SIZE)
    is_no_data = not head.strip() or detect.document_kind(head) == "HTML"
    return is_named_as_marc(stream.name) or (is_no_data and stream.name.lower().removesuffix(".gz").endswith(".xml"))
