"""A catalogue that numbers its titles and its authority records apart may give one of each the same IRI."""

from marc2rdf.pipeline.storable import AUTHORITY_KEY
from marc2rdf.pipeline.summary import Problem
from marc2rdf.terms import PREFIXES


def can_clash(iri: str) -> bool:
    """DNB's titles and the GND's entities never do."""
    return not iri.startswith(PREFIXES["dnb"])


def rival_key(key: str) -> str | None:
    """The key of an authority record with this title's IRI, or of a title with this authority record's."""
    iri = key.removeprefix(AUTHORITY_KEY)
    if not can_clash(iri):
        return None
    return AUTHORITY_KEY + iri if iri == key else iri


def clash_warning(key: str, place: str) -> Problem:
    cause = (
        f"{key.removeprefix(AUTHORITY_KEY)} names both, and a push of one with --update-url deletes the other; "
        "give the authority records a 003 of their own"
    )
    return Problem("title and authority record with one IRI", cause, place)
