"""Sends each field of a record to its rule."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from marc2rdf.mapping import provenance, scripts
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field, marc_key
from marc2rdf.mapping.identity import DNB, identify
from marc2rdf.mapping.rule import Rule
from marc2rdf.mapping.rulebook import Rulebook, RuleFailed, UserRules, failure
from marc2rdf.record import Notice, RawField, Record
from marc2rdf.terms import ABOUT, RESOURCE, Description, Triple, literal

_REMEMBERED_FIELDS = 6000
_LONGEST_REMEMBERED = 400

Deferred = tuple[Callable[[list[Any], Builder], None], Any]
Results = dict[RawField, tuple[list[Triple], list[Deferred]]]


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
        #: What recurring fields gave, for each combination of the facts that their rules may ask of a record.
        self._results: dict[tuple[bool, ...], Results] = {}

    def describe(self, record: Record, notices: list[Notice]) -> Description:
        """Adds its warnings to `notices`. Raises RuleFailed."""
        settings = self.settings
        first = dict(record.fields[::-1])
        out = Builder(record.leader, first, settings.base_uri, notices)
        out.identity = identify(record, first, settings.base_uri, settings.agency, out.warn)
        if not record.deleted:
            try:
                self._map(record, out)
            except RuleFailed:
                raise
            except Exception as error:
                raise RuleFailed(
                    f"a built-in rule failed, which is a fault of marc2rdf: {failure(error, '')}"
                ) from error
        changed = first.get("005", "").strip()
        version = changed.replace(".", "").ljust(15, "0") if changed[:8].isdigit() and changed.isascii() else ""
        return Description(
            out.identity.iri,
            list(dict.fromkeys(out.triples)),
            record.deleted,
            version,
            record.oai_identifier,
            record.oai_datestamp,
        )

    def _map(self, record: Record, out: Builder) -> None:
        identity, first = out.identity, out.first
        from_dnb = identity.agency == DNB
        rules = self.rulebook.by_tag(from_dnb)
        results = self._results.setdefault((out.isbd, out.is_rda, identity.is_dnb, from_dnb), {})
        fields = [("LDR", record.leader), *record.fields]
        doubtful = {}
        if "883" in first:
            if self.settings.min_confidence:
                doubtful = provenance.doubtful_links(fields, self.settings.min_confidence)
            if not self.settings.provenance:
                fields = [field for field in fields if field[0] != "883"]
        if "880" in first or doubtful:
            for tag, data, alternates in scripts.paired(fields):
                if not provenance.is_doubtful(data, doubtful):
                    if "\x1f6" in data and tag in rules and tag != "880":
                        self._map_scripts(rules[tag], tag, data, alternates, out)
                    else:
                        self._map_fields([(tag, data), *(("880", each) for each in alternates)], rules, results, out)
        else:
            self._map_fields(fields, rules, results, out)
        if out.deferred:
            items: dict[Callable[[list[Any], Builder], None], list[Any]] = {}
            for finish, item in out.deferred:
                items.setdefault(finish, []).append(item)
            for finish, left in items.items():
                finish(left, out)
        out.triples.append((RESOURCE, "wdrs:describedby", ABOUT))

    def _map_fields(self, fields: list[RawField], rules: dict[str, Rule], results: Results, out: Builder) -> None:
        triples, deferred, notices, isbd, warn = out.triples, out.deferred, out.notices, out.isbd, out.warn
        has_provenance = "883" in out.first
        for raw in fields:
            tag, data = raw
            start = len(triples)
            if (rule := rules.get(tag)) is None:
                if self.settings.keep_unmapped:
                    out.text("bflc:marcKey", marc_key(tag, data), ABOUT)
                continue
            if not rule.recurring:
                rule.function(Field(tag, data, isbd, warn), out)
            elif known := results.get(raw):
                triples += known[0]
                deferred += known[1]
            else:
                deferred_before, notices_before = len(deferred), len(notices)
                rule.function(Field(tag, data, isbd, warn), out)
                if len(notices) == notices_before and len(data) < _LONGEST_REMEMBERED:
                    if len(results) >= _REMEMBERED_FIELDS:
                        results.clear()
                    results[raw] = triples[start:], deferred[deferred_before:]
            if has_provenance and "\x1f8" in data and tag != "883":
                out.linked.append((data, start, len(triples)))

    def _map_scripts(self, rule: Rule, tag: str, data: str, alternates: list[str], out: Builder) -> None:
        """A field and its 880s go through the same rule, and share their nodes."""
        start = len(out.triples)
        out.minted, out.literal = {}, scripts.tagger(data)
        rule.function(Field(tag, data, out.isbd, out.warn), out)
        out.linked.append((data, start, len(out.triples)))
        minted = out.minted
        for alternate in alternates:
            out.minted, out.literal = {}, scripts.tagger(alternate)
            out.reusable = {kind: nodes[::-1] for kind, nodes in minted.items()}
            rule.function(Field(tag, alternate, out.isbd, out.warn), out)
        out.minted = out.reusable = None
        out.literal = literal
