"""The options of everything that reads MARC."""

import codecs
import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeAlias, TypedDict

from marc2rdf.errors import UsageError, reason
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.mapper import Settings
from marc2rdf.mapping.rule import RuleFunction
from marc2rdf.mapping.text import tidy
from marc2rdf.mapping.user_rules import RuleFile, UserRules
from marc2rdf.paths import with_home
from marc2rdf.pipeline.summary import Problem
from marc2rdf.readers.textfile import decode_text_file
from marc2rdf.record import INCLUDABLE, Record

if TYPE_CHECKING:
    from concurrent.futures import Executor

Target: TypeAlias = str | os.PathLike[str] | IO[bytes]
Rules: TypeAlias = str | os.PathLike[str] | RuleFunction
#: Is told the records read, the work done, and the whole work in the same unit (0 if that is not known).
Progress: TypeAlias = Callable[[int, int, int], None]

#: How a Python file names its encoding, in a comment on one of its first two lines.
_CODING = re.compile(rb"\A((?:[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t]*#[^\r\n]*?coding[:=][ \t]*)([-\w.]+)")


class ReadOptions(TypedDict, total=False):
    base_uri: str | None
    agency: str | None
    encoding: str | None
    replace_bad_bytes: bool
    jobs: int
    executor: "Executor | None"
    strict: bool
    rejects: Target | None
    min_confidence: float | None
    provenance: bool
    keep_unmapped: bool
    rules: Rules | Iterable[Rules] | None
    progress: Progress | None
    include: str | Iterable[str] | None


@dataclass(frozen=True, slots=True)
class Options:
    """ReadOptions, checked."""

    settings: Settings
    encoding: str | None
    replace_bad_bytes: bool
    jobs: int
    executor: "Executor | None"
    strict: bool
    rejects: Target | None
    progress: Progress | None
    #: About the options themselves.
    warnings: tuple[Problem, ...] = ()
    #: Records for which it is false are passed over, unmapped.
    wanted: Callable[[Record], bool] | None = None

    def including(self, *kinds: str) -> "Options":
        return replace(self, settings=replace(self.settings, include=_included([*self.settings.include, *kinds])))


def checked(given: ReadOptions) -> Options:
    if unknown := sorted(set(given) - set(ReadOptions.__annotations__)):
        raise UsageError(f"There is no option {unknown[0]!r}. There are: {', '.join(ReadOptions.__annotations__)}.")
    minimum, jobs = given.get("min_confidence"), given.get("jobs", 1)
    if minimum is not None and not (isinstance(minimum, int | float) and 0 <= minimum <= 1):
        raise UsageError(f"The minimum confidence is a number from 0 to 1, not {minimum!r}.")
    if not isinstance(jobs, int) or jobs < 0:
        raise UsageError(f"The number of jobs is 1 or more, or 0 for all cores, not {jobs!r}.")
    for name in "agency", "encoding":
        if not isinstance(given.get(name), str | None):
            raise UsageError(f"The {name} is a string, not {given.get(name)!r}.")
    if given.get("progress") and not callable(given["progress"]):
        raise UsageError(
            "progress is a function of three numbers: the records read, the work done, and the whole work."
        )
    warnings: list[Problem] = []
    settings = Settings(
        _base(given.get("base_uri")),
        tidy(given.get("agency") or "") or None,
        minimum,
        given.get("provenance", True),
        given.get("keep_unmapped", False),
        _rules(given.get("rules"), warnings),
        _included(given.get("include")),
    )
    encoding = _encoding(given.get("encoding"))
    return Options(
        settings,
        encoding,
        given.get("replace_bad_bytes", False),
        jobs or cores(),
        given.get("executor"),
        given.get("strict", False),
        with_home(given.get("rejects")),
        given.get("progress"),
        tuple(warnings),
    )


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def checked_iri(iri: str, what: str) -> str:
    if not isinstance(iri, str) or safe_iri(iri) != iri:
        raise UsageError(f"The {what} has to be an absolute IRI, such as https://library.example/, not {iri!r}.")
    return iri


def _base(base: str | None) -> str | None:
    if base is None:
        return None
    if "#" in checked_iri(base, "base URI"):
        raise UsageError("The base URI cannot have a #, because the nodes of a record are named with one.")
    return base if base[-1] in "/:=_-" else f"{base}/"


def _encoding(name: str | None) -> str | None:
    if name is None:
        return None
    if name.lower().replace("-", "").replace("_", "") == "marc8":
        return "marc8"
    try:
        found = codecs.lookup(name).name
        # These are told by their byte-order mark.
        if found.startswith(("utf-16", "utf-32")):
            return None
        if b"<a>\x1f".decode(found) == "<a>\x1f":
            return "utf-8" if found == "utf-8-sig" else found
    except (LookupError, ValueError):
        pass
    raise UsageError(f"MARC cannot be read in the encoding {name!r}. Try utf-8, marc-8, latin-1 or cp1252.")


def _included(given: str | Iterable[str] | None) -> tuple[str, ...]:
    """A text may name several kinds, with commas between them."""
    parts = given if isinstance(given, Iterable) and not isinstance(given, str) else [given or ""]
    kinds = {kind.strip() for part in parts for kind in str(part).split(",")} - {""}
    if unknown := sorted(kinds.difference(INCLUDABLE)):
        raise UsageError(f"The records that can be included are {' and '.join(INCLUDABLE)}, not {unknown[0]!r}.")
    return tuple(sorted(kinds))


def _rules(given: Rules | Iterable[Rules] | None, warnings: list[Problem]) -> UserRules:
    if given is None:
        return ()
    if callable(given):
        return (given,)
    if isinstance(given, str | os.PathLike):
        return (_rule_file(os.fspath(with_home(given)), warnings),)
    if not isinstance(given, Iterable):
        raise UsageError(f"Rules are a path, a function made with @rule, or several of those, not {given!r}.")
    return tuple(rules for each in given for rules in _rules(each, warnings))


def _rule_file(name: str, warnings: list[Problem]) -> RuleFile:
    """Its source is in UTF-8, and says so where it named another encoding."""
    try:
        raw = Path(name).read_bytes()
    except OSError as error:
        raise UsageError(f"Cannot read the rules in {name}: {reason(error)}.") from None
    declared = coding[2].decode() if (coding := _CODING.match(raw)) else ""
    file = decode_text_file(raw, name, None if re.match("(?i)utf", declared) else declared)
    if file.doubt:
        warnings.append(Problem("doubtful encoding", f"the file {file.doubt}", name))
    return RuleFile(name, _CODING.sub(rb"\1utf-8", file.text.encode()))
