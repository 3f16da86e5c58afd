"""A MARC record as readers hand it to the mapping."""

from collections.abc import Sequence
from dataclasses import dataclass

SUBFIELD = "\x1f"

#: Tag and content. A data field's content is as in ISO 2709: two indicators, then SUBFIELD, code and value, repeated.
RawField = tuple[str, str]

#: Something doubtful about a record: the kind, by which warnings are grouped, and the detail.
Notice = tuple[str, str]

TITLE, AUTHORITY, HOLDINGS = "bibliographic", "authority", "holdings"
#: The kinds of record that are converted on request.
INCLUDABLE = (AUTHORITY, HOLDINGS)

_OTHER_KINDS = {"z": AUTHORITY, "w": "classification", "q": "community"} | dict.fromkeys("uvxy", HOLDINGS)


@dataclass(slots=True)
class Record:
    leader: str
    fields: list[RawField]
    notices: Sequence[Notice] = ()
    #: From the header of an OAI-PMH reply.
    oai_identifier: str = ""
    oai_datestamp: str = ""

    @property
    def kind(self) -> str:
        return _OTHER_KINDS.get(self.leader[6], TITLE)

    @property
    def deleted(self) -> bool:
        return self.leader[5] == "d"

    @property
    def control_number(self) -> str:
        return next((content.strip() for tag, content in self.fields if tag == "001"), "")
