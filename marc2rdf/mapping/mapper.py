"""A record to its description: names it, and has the engine run the rules."""

from dataclasses import dataclass

from marc2rdf.caching import Memo
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.cache import Cache
from marc2rdf.mapping.engine.dispatch import Dispatch
from marc2rdf.mapping.engine.draft import Draft, Unmappable
from marc2rdf.mapping.engine.plan import Plan
from marc2rdf.mapping.field import marc_key
from marc2rdf.mapping.isbd import is_punctuated
from marc2rdf.mapping.meaning import authority_identity, holdings_identity
from marc2rdf.mapping.meaning.identity import DNB, identify
from marc2rdf.mapping.record_view import Identity, RecordView
from marc2rdf.mapping.repeats import without_repeats
from marc2rdf.mapping.rulebook import Rulebook, is_read_with_others
from marc2rdf.mapping.user_rules import UserRules, failure
from marc2rdf.record import AUTHORITY, HOLDINGS, TITLE, Notice, Record
from marc2rdf.terms import ABOUT, Blocks, Description, expand, shorten

_IDENTIFY = {TITLE: identify, AUTHORITY: authority_identity.identify, HOLDINGS: holdings_identity.identify}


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
        self._caches: Memo[tuple[Plan, bool], Cache] = Memo(lambda key: Cache(key[0]))

    def describe(self, record: Record, notices: list[Notice], title: Record | None = None) -> Description:
        """Adds its warnings to `notices`. `title` is the one that a holdings record follows. Raises Unmappable."""
        first = dict(record.fields[::-1])
        draft, kind, settings = Draft(notices), record.kind, self.settings
        identity = _IDENTIFY[kind](record, first, settings.base_uri, settings.agency, draft.warn)
        deleted = authority_identity.is_deleted(record, identity) if kind == AUTHORITY else record.deleted
        if kind == HOLDINGS and not deleted:
            held = holdings_identity.title_of(record, identity, title, settings.agency, draft.warn)
            Builder(draft).add("bf:itemOf", held and shorten(held))
        try:
            blocks = {} if deleted else self._blocks(record, kind, first, identity, draft)
        except Unmappable:
            raise
        except Exception as error:
            raise Unmappable(f"a built-in rule failed, which is a fault of marc2rdf: {failure(error, '')}") from error
        changed = first.get("005", "").strip()
        version = changed.replace(".", "").ljust(15, "0") if changed[:8].isdigit() and changed.isascii() else ""
        return Description(identity.iri, blocks, deleted, version, record.oai_identifier, record.oai_datestamp, kind)

    def _blocks(self, record: Record, kind: str, first: dict[str, str], identity: Identity, draft: Draft) -> Blocks:
        settings = self.settings
        leader, fields = record.leader.replace("#", " ").replace("^", " "), record.fields
        if kind == TITLE:
            fields = without_repeats(fields, first, draft.notices)
            from_dnb, isbd = identity.agency == DNB, is_punctuated(leader, first)
        else:
            # The headings of other authority files are punctuated like those in titles.
            from_dnb, isbd = identity.is_dnb, kind == AUTHORITY and not identity.is_dnb
        plan = self.rulebook.plan(from_dnb, kind)
        view = RecordView(leader, fields, first, isbd, identity)
        fields = [("LDR", leader), *fields]
        if not settings.provenance:
            fields = [raw for raw in fields if raw[0] != "883"]
        fields = Dispatch(view, isbd, self._caches[plan, isbd], draft).run(fields, settings.min_confidence)
        for tag, data in fields if settings.keep_unmapped else ():
            if tag not in plan.tags and (tag == "880" or not is_read_with_others(tag, kind)):
                Builder(draft).text("bflc:marcKey", marc_key(tag, data), ABOUT)
        draft.of_resource.append(("wdrs:describedby", ABOUT))
        if kind == AUTHORITY:
            _gather_own_entity(draft, shorten(identity.iri))
        return draft.blocks()


def _gather_own_entity(draft: Draft, name: str) -> None:
    """An authority record describes its entity as titles do, by name. That node is its resource."""
    own = [statement for node, statements in draft.nodes if node == name for statement in statements]
    draft.of_resource[:0] = [statement for statement in own if statement[1] != f"<{expand(name)}/about>"]
    draft.nodes[:] = [node for node in draft.nodes if node[0] != name]
