"""Which fields an 883 speaks of, and the statements about their triples."""

import re
from collections import Counter
from typing import Any, NamedTuple

from marc2rdf.mapping.engine.draft import Draft
from marc2rdf.mapping.engine.output import DEFINED_BY_RECORD, local_name
from marc2rdf.mapping.field import Field
from marc2rdf.record import SUBFIELD, RawField
from marc2rdf.terms import RESOURCE, Statement

_LINK = re.compile(rf"{SUBFIELD}8 *0*([0-9]+)(?:\.[0-9]+)?\\p[^{SUBFIELD}]*")
_DECIMAL = re.compile(r"([0-9]*)(?:[.,]([0-9]*))?")
_STATEMENT_OF_RESOURCE = (("rdf:type", "rdf:Statement"), ("rdf:subject", RESOURCE))


class Origin(NamedTuple):
    """What the rule for 883 returns."""

    activity: str
    #: What each statement of this origin says besides its triple.
    details: tuple[Statement, ...]
    is_automated: bool


def split_links(data: str) -> tuple[tuple[str, ...], str]:
    """The link numbers in a field's `$8` of type p, and the field without them."""
    parts = _LINK.split(data)
    if len(parts) == 3:
        return (parts[1],), parts[0] + parts[2]
    return tuple(parts[1::2]), "".join(parts[::2])


def confidence(text: str) -> str | None:
    """As a decimal between 0 and 1, in the canonical form in which stores give it back."""
    match = _DECIMAL.fullmatch(text)
    if not match or not text.strip(".,"):
        return None
    whole, fraction = match[1].lstrip("0") or "0", (match[2] or "").rstrip("0")[:18]
    value = f"{whole}.{fraction}" if fraction else whole
    return value if float(value) <= 1 else None


def sure_enough(fields: list[RawField], origins: list[Field], minimum: float) -> list[RawField]:
    """Without the fields of which every 883 is less sure than `minimum`, and without those 883s."""
    sure: dict[str, bool] = {}
    for origin in origins:
        value = confidence(origin.get("c") or "")
        for link in split_links(origin.data)[0]:
            sure[link] = sure.get(link, False) or value is None or float(value) >= minimum

    def stays(data: str) -> bool:
        verdicts = [sure[link] for link in split_links(data)[0] if link in sure]
        return not verdicts or any(verdicts)

    return [raw for raw in fields if stays(raw[1])]


class Origins:
    """Collects a record's 883s and the main triples of its linked fields."""

    __slots__ = ("_linked", "_origins", "_said")

    def __init__(self) -> None:
        self._origins: dict[tuple[Origin, tuple[str, ...]], None] = {}
        #: By a field's content, its link numbers and what was first said for it.
        self._linked: dict[str, tuple[tuple[str, ...], list[Statement]]] = {}
        self._said: list[Statement] = []

    def note(self, data: str, links: tuple[str, ...], value: Any, said: list[Statement]) -> None:
        if type(value) is Origin:
            self._origins[value, links] = None
        elif links and said:
            self._said += said
            self._linked.setdefault(data, (links, said))

    def state(self, draft: Draft) -> None:
        if not self._origins:
            return
        main_triples = self._main_triples()
        by_machine: set[Statement] = set()
        for (activity, details, is_automated), links in self._origins:
            triples: list[Statement] = []
            for link in links:
                triples += main_triples.get(link, ())
            for triple in triples:
                _state(triple, details, draft)
            if not triples:
                draft.of_record.append(("prov:wasInfluencedBy", activity))
            elif is_automated:
                by_machine.update(triples)
        # A field without an 883 may give the same triple. A statement without an activity shows that.
        if by_machine and len(in_all := [*filter(by_machine.__contains__, draft.of_resource)]) > len(by_machine):
            for triple in Counter(in_all) - Counter(self._said):
                _state(triple, (), draft)

    def _main_triples(self) -> dict[str, list[Statement]]:
        """By link number. Rules state a field's main triple first, and a field with several values has several."""
        by_link: dict[str, list[Statement]] = {}
        for links, said in self._linked.values():
            main = said if len(said) == 1 else [statement for statement in said if statement[0] == said[0][0]]
            for link in links:
                by_link.setdefault(link, []).extend(main)
        return by_link


def _state(triple: Statement, details: tuple[Statement, ...], draft: Draft) -> None:
    said = [*_STATEMENT_OF_RESOURCE, ("rdf:predicate", triple[0]), ("rdf:object", triple[1]), *details]
    node = local_name("statement", said)
    said.append(DEFINED_BY_RECORD)
    draft.describe(node, said)
    draft.of_record.append(("dcterms:provenance", node))
