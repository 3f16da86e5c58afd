"""What a rule writes to. Term syntax and the names of local nodes are made here."""

import re
from collections.abc import Iterable, Sequence
from hashlib import blake2b

from marc2rdf.mapping.engine.draft import Draft
from marc2rdf.mapping.engine.scripts import Script
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.terms import ABOUT, RESOURCE, SELF, Statement, literal, shorten
from marc2rdf.vocabulary import Concept

#: A predicate and its text, which gives nothing if it is empty.
Text = tuple[str, str | None]

DEFINED_BY_RECORD = ("rdfs:isDefinedBy", ABOUT)
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{2,8})*")


class Output:
    """A predicate is a prefixed name or a full IRI. Empty text and None give nothing.

    `about` is the subject: the resource, unless it is `out.record` or a node that `out` returned.
    """

    resource = RESOURCE
    record = ABOUT

    __slots__ = ("_draft", "_literal", "_said", "_script")

    def __init__(self, draft: Draft, script: Script | None = None) -> None:
        self._draft = draft
        self._script = script
        self._said = draft.of_resource
        self._literal = script.literal if script else literal

    def text(self, predicate: str, text: str | None, about: str = RESOURCE, lang: str | None = None) -> None:
        """Add a literal, with the language tag `lang` if it is given."""
        if text and about is RESOURCE and not lang:
            self._said.append((predicate, self._literal(text)))
        elif text:
            self.add(predicate, in_language(text, lang) if lang else self._literal(text), about)

    def typed(self, predicate: str, value: str | int | None, datatype: str, about: str = RESOURCE) -> None:
        """Add a literal with a datatype, such as `xsd:date`."""
        if value or value == 0:
            self.add(predicate, f"{literal(str(value))}^^{datatype}", about)

    def count(self, predicate: str, number: int, about: str = RESOURCE) -> None:
        """Add a length or position, unless it is 0. It is counted in a field, and not again in that field's 880."""
        if number and not (self._script and self._script.is_alternate):
            self.typed(predicate, number, "xsd:integer", about)

    def link(self, predicate: str, url: str | None, about: str = RESOURCE, otherwise: str | None = None) -> None:
        """Add an IRI. What is none stays text, under the predicate `otherwise` if given, with a warning."""
        if url:
            if iri := safe_iri(url):
                self.add(predicate, f"<{iri}>", about)
            else:
                self.warn("invalid URL", f"{url[:100]!r} is kept as text")
                self.text(otherwise or predicate, url, about)

    def concept(self, predicate: str, concept: Concept | None, about: str = RESOURCE) -> None:
        """Add a term of one of the code tables."""
        if concept:
            self.add(predicate, concept.term, about)

    def add(self, predicate: str, term: str | None, about: str = RESOURCE) -> None:
        """Add a prefixed name, or what another method returned."""
        if not term:
            return
        if about == RESOURCE:
            self._said.append((predicate, term))
        elif about == ABOUT:
            self._draft.of_record.append((predicate, term))
        else:
            self._describe(about, [(predicate, term)])

    def node(
        self,
        predicate: str | None,
        kind: str,
        texts: Iterable[Text],
        rdf_type: str | None = None,
        about: str = RESOURCE,
        links: Sequence[Statement] = (),
    ) -> str:
        """Add a node of this record, with pairs of predicate and text, and return it. `kind` goes into its IRI."""
        statements = [("rdf:type", rdf_type)] if rdf_type else []
        to_literal = self._literal
        for name, text in texts:
            if text:
                statements.append((name, to_literal(text)))
        statements += links
        node = self._local(kind, statements if len({*statements}) == len(statements) else [*dict.fromkeys(statements)])
        if predicate:
            self.add(predicate, node, about)
        return node

    def ordered(self, members: list[str]) -> str:
        """An RDF list whose cells are nodes of this record."""
        nodes = self._draft.nodes
        start, rest = len(nodes), "rdf:nil"
        for member in reversed(members):
            rest = self._local("list", [("rdf:first", member), ("rdf:rest", rest)])
        # A cell is named after the next one, so they are made last to first, but read better first to last.
        nodes[start:] = reversed(nodes[start:])
        return rest

    def warn(self, kind: str, detail: str) -> None:
        """Report a problem. Warnings are counted by kind, and the first of each is shown."""
        self._draft.warn(kind, detail)

    #: The node that has this IRI.
    named = staticmethod(shorten)

    @staticmethod
    def addresses(predicate: str, urls: Iterable[str]) -> list[Statement]:
        """For the `links` of a node: those of the URLs that are sound."""
        return [(predicate, f"<{iri}>") for iri in map(safe_iri, urls) if iri]

    @staticmethod
    def value(text: str, datatype: str | None = None) -> str:
        """For the `links` of a node: a code, number or date, which is in no script."""
        return f"{literal(text)}^^{datatype}" if datatype else literal(text)

    def _local(self, kind: str, statements: list[Statement]) -> str:
        """A node of this record, named after what is said of it. Takes the list over."""
        node = local_name(kind, statements)
        if self._script:
            node = self._script.shared_node(kind, node)
        statements.append(DEFINED_BY_RECORD)
        self._describe(node, statements)
        return node

    def _describe(self, node: str, statements: list[Statement]) -> None:
        self._draft.describe(node, statements)


def local_name(kind: str, statements: Iterable[Statement]) -> str:
    terms: list[str] = []
    for statement in statements:
        terms += statement
    digest = blake2b(" ".join(terms).encode("utf-8", "replace")).digest()
    return f"<{SELF}#{kind}-{digest[:6].hex()}>"


def in_language(text: str, language: str) -> str:
    if not _LANGUAGE_TAG.fullmatch(language):
        raise ValueError(f"{language!r} is no language tag, such as de or en-GB")
    return f"{literal(text)}@{language}"
