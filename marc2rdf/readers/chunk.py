"""What goes into a reader, and how large a record may be."""

from collections.abc import Sequence
from dataclasses import dataclass

from marc2rdf.record import Record

MEBIBYTE = 1 << 20
LARGEST_RECORD = 8 * MEBIBYTE
#: How far to look for the end of an oversized record before giving the input up.
LONGEST_SEARCH = 32 * MEBIBYTE


@dataclass(slots=True)
class Chunk:
    """Whole records of one input, still unparsed."""

    name: str
    #: iso2709, marcxml, marcjson, mrk, aleph or pymarc_records.
    form: str
    data: bytes = b""
    #: As the user named it, and as the XML declaration before this chunk did.
    encoding: str | None = None
    declared_encoding: str | None = None
    offset: int = 0
    #: For the form `pymarc_records`, in place of data.
    objects: Sequence[object] = ()
    first: bool = True
    last: bool = True
    #: On the last chunk, why the input ends too early.
    damage: str = ""
    replace_bad_bytes: bool = False
    #: The title that holdings at the start of this chunk follow. It is only looked for if holdings are converted.
    title_before: Record | None = None
