"""The prefixes that a user's rules declare, in Turtle."""

import re
from collections.abc import Mapping
from dataclasses import replace

from marc2rdf.terms import Description

_PLAIN_NAME = re.compile(r"\w[\w-]*", re.ASCII)


def declarations(prefixes: Mapping[str, str]) -> bytes:
    return "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in prefixes.items()).encode()


def abbreviated(description: Description, prefixes: Mapping[str, str]) -> Description:
    def short(term: str) -> str:
        if term[-1] != ">":
            return term
        before, _, iri = term[:-1].rpartition("<")
        for prefix, namespace in prefixes.items():
            if iri.startswith(namespace) and _PLAIN_NAME.fullmatch(iri, len(namespace)):
                return f"{before}{prefix}:{iri[len(namespace) :]}"
        return term

    blocks = description.blocks.items()
    return replace(
        description,
        blocks={short(node): [(short(name), short(value)) for name, value in said] for node, said in blocks},
    )
