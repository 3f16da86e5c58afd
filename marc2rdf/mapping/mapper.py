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
from marc2rdf.mapping.meaning.identity import DNB, identify
from marc2rdf.mapping.record_view import Identity, RecordView
from marc2rdf.mapping.rulebook import Rulebook
from marc2rdf.mapping.user_rules import UserRules, failure
from marc2rdf.record import Notice, Record
from marc2rdf.terms import ABOUT, Blocks, Description


@dataclass(frozen=True, slots=True)
class Settings:
    base_uri: str | None = None
    agency: str | None = None
    min_confidence: float | None = None
    provenance: bool = True
    keep_unmapped: bool = False
    rules: UserRules = ()


class Mapper:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.rulebook = Rulebook(settings.rules)
        self._caches: Memo[tuple[Plan, bool], Cache] = Memo(lambda key: Cache(key[0]))

    def describe(self, record: Record, notices: list[Notice]) -> Description:
        """Adds its warnings to `notices`. Raises Unmappable."""
        first = dict(record.fields[::-1])
        draft = Draft(notices)
        identity = identify(record, first, self.settings.base_uri, self.settings.agency, draft.warn)
        try:
            blocks = {} if record.deleted else self._blocks(record, first, identity, draft)
        except Unmappable:
            raise
        except Exception as error:
            raise Unmappable(f"a built-in rule failed, which is a fault of marc2rdf: {failure(error, '')}") from error
        changed = first.get("005", "").strip()
        version = changed.replace(".", "").ljust(15, "0") if changed[:8].isdigit() and changed.isascii() else ""
        return Description(identity.iri, blocks, record.deleted, version, record.oai_identifier, record.oai_datestamp)

    def _blocks(self, record: Record, first: dict[str, str], identity: Identity, draft: Draft) -> Blocks:
        settings, plan = self.settings, self.rulebook.plan(identity.agency == DNB)
        isbd = is_punctuated(record.leader, first)
        view = RecordView(record.leader, record.fields, first, isbd, identity)
        fields = [("LDR", record.leader), *record.fields]
        if not settings.provenance:
            fields = [raw for raw in fields if raw[0] != "883"]
        fields = Dispatch(view, isbd, self._caches[plan, isbd], draft).run(fields, settings.min_confidence)
        for tag, data in fields if settings.keep_unmapped else ():
            if tag not in plan.tags and tag not in ("003", "007"):
                Builder(draft).text("bflc:marcKey", marc_key(tag, data), ABOUT)
        draft.of_resource.append(("wdrs:describedby", ABOUT))
        return draft.blocks()
