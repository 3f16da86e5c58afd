"""What the tables of simple rules share."""

from collections.abc import Mapping

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.rule import RuleFunction, rule, whole_text
from marc2rdf.mapping.text import join

TERM_AS_TEXT = {"01": "The URI of a term that is kept as text."}


def note(
    tags: str, codes: str, kind: str, example: str, ignores: Mapping[str, str] | None = None, separator: str = "; "
) -> RuleFunction:
    """A table row: the subfields together are a note that says its kind."""

    def whole_field(field: Field, out: Builder) -> None:
        out.note(whole_text(field, codes, separator), kind)

    whole_field.__doc__ = f'A note of the type "{kind}".'
    return rule(tags, codes + "3", ignores=ignores, example=example)(whole_field)


def captioned_note(
    tags: str, captions: Mapping[str, str], kind: str, example: str, ignores: Mapping[str, str] | None = None
) -> RuleFunction:
    """A table row: a note whose values would mean nothing without their captions."""

    def with_captions(field: Field, out: Builder) -> None:
        out.note(captioned(field, captions), kind)

    with_captions.__doc__ = f'A note of the type "{kind}", with a caption before each value.'
    return rule(tags, "".join(captions) + "3", ignores=ignores, example=example)(with_captions)


def captioned(field: Field, captions: Mapping[str, str]) -> str:
    """The subfields that have a caption, which may be empty, after the part that `$3` limits them to."""
    text = join((join([captions[code], text], ": ") for code, text in field.subfields if code in captions), "; ")
    return text and of_part(field, text)


def of_part(field: Field, text: str) -> str:
    """The text, after the part of the resource that `$3` limits it to."""
    return join([part, text], ": ") if (part := field.get("3")) else text
