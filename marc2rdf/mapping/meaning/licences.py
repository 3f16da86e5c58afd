"""The canonical URI of a licence or rights statement, from its many spellings."""

import re
from functools import cache

from marc2rdf.vocabulary import CREATIVE_COMMONS, RIGHTS_STATEMENTS, licences

_CREATIVE_COMMONS = (
    r"(?:https?://)?(?:www\.)?creativecommons\.org/+((?:licenses|publicdomain)/[a-z+-]+(?:/\d\.\d)?(?:/(?:[a-z]{2}|igo|scotland)(?![a-z]))?)"
    r"(?:/+(?:(?:deed|legalcode|rdf|index)[\w.-]*/?)?)?\.?(?:[?#].*)?"
)
_RIGHTS_STATEMENT = r"(?:https?://)?(?:www\.)?rightsstatements\.org/(?:vocab|page|data)/([\w-]+)/1\.0\b.*"
_FILLER_WORDS = r"\b(?:international|unported|generic|universal|universell)\b"


def from_url(url: str) -> str | None:
    if match := re.fullmatch(_CREATIVE_COMMONS, url.lower()):
        return f"{CREATIVE_COMMONS}{match[1]}/"
    match = re.fullmatch(_RIGHTS_STATEMENT, url.lower())
    return from_name(match[1]) if match else None


def from_name(name: str) -> str | None:
    """Only for a name that leaves no doubt about the version: `CC BY 4.0`, but not `cc-by`."""
    return _by_name().get(_key(name))


def from_url_or_name(text: str) -> str | None:
    return from_url(text) or from_name(text)


def is_rights_statement(iri: str) -> bool:
    return iri.startswith("http://rightsstatements.org/")


def _key(name: str) -> str:
    name = re.sub(_FILLER_WORDS, "", name.lower().replace("creative commons", "cc"))
    return re.sub(r"\W|_", "", name.replace("deutschland", "de").replace("germany", "de"))


@cache
def _by_name() -> dict[str, str]:
    names = {name: iri for iri, name in licences().items()}
    names |= {"CC0": names["CC0 1.0"], "PDM": names["PDM 1.0"]}
    for concept in RIGHTS_STATEMENTS.concepts:
        names |= dict.fromkeys((concept.code, f"{concept.code} 1.0", concept.english), concept.iri)
    return {_key(name): iri for name, iri in names.items()}
