"""A record to its description: names it, and has the engine run the rules."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from marc2rdf.caching import Memo
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.batch import Batch
from marc2rdf.mapping.engine.cache import Cache
from marc2rdf.mapping.engine.dispatch import Dispatch
from marc2rdf.mapping.engine.draft import Draft, Unmappable
from marc2rdf.mapping.engine.plan import Plan
from marc2rdf.mapping.field import marc_key
from marc2rdf.mapping.isbd import is_punctuated
from marc2rdf.mapping.meaning import authority_identity, holdings_identity
from marc2rdf.mapping.meaning.identity import DNB, confirming_field, identify
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.mapping.repeats import without_repeats
from marc2rdf.mapping.rulebook import Rulebook, is_read_with_others
from marc2rdf.mapping.user_rules import UserRules, failure
from marc2rdf.record import AUTHORITY, HOLDINGS, TITLE, Notice, Record
from marc2rdf.terms import ABOUT, Blocks, Description, expand, shorten

_IDENTIFY = {TITLE: identify, AUTHORITY: authority_identity.identify, HOLDINGS: holdings_identity.identify}
_RECORDS_AT_ONCE = 256

#: A description, and the warnings about its record.
Described = tuple[Description, list[Notice]]


@dataclass(frozen=True, slots=True)
class Settings:
    base_uri: str | None = None
    agency: str | None = None
    min_confidence: float | None = None
    provenance: bool = True
    keep_unmapped: bool = False
    rules: UserRules = ()
    #: The kinds of record that are converted besides titles.
    include: tuple[str, ...] = ()


class Mapper:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.rulebook = Rulebook(settings.rules, settings.include, settings.base_uri)
        self.caches: Memo[tuple[Plan, bool], Cache] = Memo(lambda key: Cache(key[0]))

    def describe_all(self, records: Sequence[tuple[Record, Record | None]]) -> Iterator[Described | Unmappable]:
        """Each record comes with the title that it follows, which a holdings record needs."""
        # A user's rule may keep state, and so has to see one record after the other.
        size = 1 if self.settings.rules else _RECORDS_AT_ONCE
        for start in range(0, len(records), size):
            batch, mappings = Batch(), deque[_Mapping]()
            for record, title in records[start : start + size]:
                mappings.append(mapping := _Mapping(self, record, title))
                if mapping.dispatch:
                    batch.add(mapping.dispatch)
            batch.run()
            # Each record is finished, written and let go while it is in the processor's cache.
            while mappings:
                yield mappings.popleft().result()


class _Mapping:
    """One record on its way."""

    __slots__ = ("_draft", "_first", "_identity", "_kind", "_plan", "_record", "_settings", "dispatch")

    def __init__(self, mapper: Mapper, record: Record, title: Record | None) -> None:
        settings = self._settings = mapper.settings
        self._record = record
        first = self._first = dict(record.fields[::-1])
        draft = self._draft = Draft(list(record.notices))
        kind = self._kind = record.kind
        identity = self._identity = _IDENTIFY[kind](record, first, settings.base_uri, settings.agency, draft.warn)
        deleted = authority_identity.is_deleted(record, identity) if kind == AUTHORITY else record.deleted
        if kind == HOLDINGS and not deleted:
            held = holdings_identity.title_of(record, identity, title, settings.agency, draft.warn)
            Builder(draft).add("bf:itemOf", held and shorten(held))
        if kind == HOLDINGS and title and title.oai_identifier == record.oai_identifier:
            # It came under its title's OAI header, and must not be taken for what that header names.
            self._record = replace(record, oai_identifier="")
        #: None for a deleted record.
        self.dispatch = None if deleted else self._dispatch(mapper)

    def _dispatch(self, mapper: Mapper) -> Dispatch:
        first, last, identity = self._first, dict(self._record.fields), self._identity
        leader, fields = self._record.leader.replace("#", " ").replace("^", " "), self._record.fields
        if self._kind == TITLE:
            fields = without_repeats(fields, first, last, self._draft.notices)
            from_dnb, isbd = identity.agency == DNB, is_punctuated(leader, first)
        else:
            # The headings of other authority files are punctuated like those in titles.
            from_dnb, isbd = identity.is_dnb, self._kind == AUTHORITY and not identity.is_dnb
        plan = self._plan = mapper.rulebook.plan(from_dnb, self._kind)
        view = RecordView(leader, fields, first, last, isbd, identity)
        fields = [("LDR", leader), *fields]
        if not self._settings.provenance:
            fields = [raw for raw in fields if raw[0] != "883"]
        if self._kind == TITLE and identity.is_dnb and not self._settings.rules:
            confirming = confirming_field(identity.number)
            if confirming in fields:  # it was read with 001, and says nothing more
                fields.remove(confirming)
        return Dispatch(view, fields, isbd, mapper.caches[plan, isbd], self._draft, self._settings.min_confidence)

    def result(self) -> Described | Unmappable:
        try:
            blocks = self._blocks(self.dispatch) if self.dispatch else {}
        except Unmappable as error:
            return error
        except Exception as error:
            return Unmappable(f"a built-in rule failed, which is a fault of marc2rdf: {failure(error, '')}")
        record, changed = self._record, self._first.get("005", "").strip()
        version = changed.replace(".", "").ljust(15, "0") if changed[:8].isdigit() and changed.isascii() else ""
        description = Description(
            self._identity.iri,
            blocks,
            not self.dispatch,
            version,
            record.oai_identifier,
            record.oai_datestamp,
            self._kind,
        )
        notices = self._draft.notices
        if notices and any(kind == "bad bytes replaced" for kind, _ in record.notices):  # then U+FFFD is our own
            notices = [each for each in notices if each[0] != "text was damaged before it got here"]
        return description, notices

    def _blocks(self, dispatch: Dispatch) -> Blocks:
        draft = self._draft
        dispatch.finish()
        for tag, data in dispatch.fields if self._settings.keep_unmapped else ():
            if tag not in self._plan.tags and (tag == "880" or not is_read_with_others(tag, self._kind)):
                Builder(draft).text("bflc:marcKey", marc_key(tag, data), ABOUT)
        draft.of_resource.append(("wdrs:describedby", ABOUT))
        if self._kind == AUTHORITY:
            _gather_own_entity(draft, shorten(self._identity.iri))
        return draft.blocks()


def _gather_own_entity(draft: Draft, name: str) -> None:
    """An authority record describes its entity as titles do, by name. That node is its resource."""
    own = [statement for node, statements in draft.nodes if node == name for statement in statements]
    draft.of_resource[:0] = [statement for statement in own if statement[1] != f"<{expand(name)}/about>"]
    draft.nodes[:] = [node for node in draft.nodes if node[0] != name]
