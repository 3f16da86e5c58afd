"""Sends each field of a record to its rule."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from marc2rdf.mapping.engine import provenance, scripts
from marc2rdf.mapping.engine.builder import Builder, Node
from marc2rdf.mapping.engine.rule import Rule
from marc2rdf.mapping.field import Field, marc_key
from marc2rdf.mapping.meaning.identity import DNB, identify
from marc2rdf.mapping.rulebook import Rulebook, RuleFailed, UserRules, failure
from marc2rdf.record import Notice, RawField, Record
from marc2rdf.terms import ABOUT, Description, Statement, literal

_REMEMBERED_FIELDS = 12_000
_LONGEST_REMEMBERED = 400

Deferred = tuple[Callable[[list[Any], Builder], None], Any]
#: What a field said of the resource; and if anything else, what of the record, its nodes, and what it deferred.
Results = dict[RawField, tuple[tuple[Statement, ...], tuple[list[Statement], list[Node], list[Deferred]] | None]]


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
            {} if record.deleted else out.blocks(),
            record.deleted,
            version,
            record.oai_identifier,
            record.oai_datestamp,
        )

    def _map(self, record: Record, out: Builder) -> None:
        identity, first = out.identity, out.first
        from_dnb = identity.agency == DNB
        rules = self.rulebook.by_tag(from_dnb)
        if sum(map(len, self._results.values())) >= _REMEMBERED_FIELDS:
            self._results.clear()
        results = self._results.setdefault((out.isbd, out.is_rda, identity.is_dnb, from_dnb), {})
        fields = [("LDR", record.leader), *record.fields]
        doubtful = {}
        if "883" in first:
            if self.settings.min_confidence:
                doubtful = provenance.doubtful_links(fields, self.settings.min_confidence)
            if not self.settings.provenance:
                fields = [field for field in fields if field[0] != "883"]
        if "880" in first or doubtful:
            pairs = scripts.paired(fields)
            out.alternates = {pair.tag: pair.alternates for pair in reversed(pairs)}
            for tag, data, alternates in pairs:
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
        out.add("wdrs:describedby", ABOUT)

    def _map_fields(self, fields: list[RawField], rules: dict[str, Rule], results: Results, out: Builder) -> None:
        of_resource, of_record, nodes, deferred = out.of_resource, out.of_record, out.nodes, out.deferred
        notices, isbd, warn = out.notices, out.isbd, out.warn
        has_provenance, keep_unmapped = "883" in out.first, self.settings.keep_unmapped
        for raw in fields:
            tag, data = raw
            if (rule := rules.get(tag)) is None:
                if keep_unmapped and tag not in ("003", "007"):
                    out.text("bflc:marcKey", marc_key(tag, data), ABOUT)
                continue
            start = len(of_resource)
            if not rule.recurring:
                rule.function(Field(tag, data, isbd, warn), out)
            elif known := results.get(raw):
                of_resource += known[0]
                if rest := known[1]:
                    of_record += rest[0]
                    nodes += rest[1]
                    deferred += rest[2]
            else:
                before = len(of_record), len(nodes), len(deferred), len(notices)
                rule.function(Field(tag, data, isbd, warn), out)
                if len(notices) == before[3] and len(data) < _LONGEST_REMEMBERED:
                    rest = of_record[before[0] :], nodes[before[1] :], deferred[before[2] :]
                    results[raw] = tuple(of_resource[start:]), rest if any(rest) else None
            if has_provenance and "\x1f8" in data and tag != "883":
                out.linked.append((data, of_resource[start:]))

    def _map_scripts(self, rule: Rule, tag: str, data: str, alternates: list[str], out: Builder) -> None:
        """A field and its 880s go through the same rule, and share their nodes."""
        start = len(out.of_resource)
        out.minted, out.literal = {}, scripts.tagger(data)
        rule.function(Field(tag, data, out.isbd, out.warn), out)
        out.linked.append((data, out.of_resource[start:]))
        minted = out.minted
        for alternate in alternates:
            out.minted, out.literal = {}, scripts.tagger(alternate)
            out.reusable = {kind: nodes[::-1] for kind, nodes in minted.items()}
            rule.function(Field(tag, alternate, out.isbd, out.warn), out)
        out.minted = out.reusable = None
        out.literal = literal
