"""The text of `marc2rdf explain`, from the table of terms, the code lists and the rules."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace

from marc2rdf import glossary, vocabulary
from marc2rdf.errors import Error
from marc2rdf.glossary import NODE, TAGGED, TEXT, Term
from marc2rdf.mapping.engine.plan import Rule
from marc2rdf.mapping.rulebook import built_in, field_name, ignored_fields
from marc2rdf.pipeline.rule_examples import example_turtle, field_names
from marc2rdf.record import AUTHORITY, INCLUDABLE, TITLE
from marc2rdf.terms import expand, shorten
from marc2rdf.writers.commented_turtle import remark

_TAG = re.compile(r"(?i)(?:(authority|holdings)[: ])?=?([0-9]{3}|LDR|leader)(?:\s*\$\w?|[a-z]|/[\d-]+)?")
_SHAPES = {TEXT: "text", TAGGED: "text with a language tag", NODE: "nodes"}
_MOST_LISTED = 30
_WIDTH = 100


def explanation(subject: str) -> str:
    subject = subject.strip()
    if match := _TAG.fullmatch(subject):
        parts = _of_tag(match[2].upper().replace("LEADER", "LDR"), (match[1] or "").lower())
    else:
        parts = _of_word(shorten(subject.strip("<>")) if "://" in subject else subject)
    return "\n\n".join(parts) + "\n"


def _rules() -> list[Rule]:
    return [rule for rules in built_in(INCLUDABLE).values() for rule in rules]


def _fact(name: str, text: str) -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=f"  {name + ':':14}",
        subsequent_indent=" " * 16,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _example(rule: Rule, title: str = "Example") -> str:
    lines = []
    for line in example_turtle(rule).splitlines():
        # A subject's first statement is on its line.
        predicate, _, values = (line.strip() if line[0] == " " else line.partition(" ")[2])[:-2].partition(" ")
        lines.append(f"{line}  # {comment}" if (comment := remark(predicate, values)) else line)
    return f"  {title}:\n" + textwrap.indent("\n".join([rule.example, "", *lines]), " " * 4)


def _listed(terms: list[Term]) -> str:
    def keys(term: Term) -> str:
        return ", ".join(key for shape, key in term.keys.items() if shape != TAGGED)

    rows = [("Term", "Label", "JSON-LD key", "Fields")]
    rows += [
        (term.name, term.caption, keys(term), textwrap.shorten(" ".join(term.fields), 30, placeholder=" …"))
        for term in terms[:_MOST_LISTED]
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join(lines + [f"  and {len(terms) - _MOST_LISTED} more"] * (len(terms) > _MOST_LISTED))


def _of_tag(tag: str, kind: str) -> Iterator[str]:
    rules = [
        (field, rule)
        for rule in _rules()
        for field in field_names(rule)
        if field.endswith(tag) and field.startswith(kind)
    ]
    # A bare tag means the field of a title, if titles have it.
    has_title_field = tag in ignored_fields(TITLE, True) or any(rule.kind == TITLE for _, rule in rules)
    elsewhere = sorted({field for field, rule in rules if rule.kind != TITLE and has_title_field})
    rules = [(field, rule) for field, rule in rules if field not in elsewhere]
    rules.sort(key=lambda each: (each[0], not (each[1].kind == AUTHORITY and each[1].dnb_only)))
    for place, (field, rule) in enumerate(rules):
        facts = [_fact("Rule", " ".join((inspect.getdoc(rule.function) or "").replace("`", "").split()))]
        facts += [_fact("Reads", _codes(rule.subfields))] * bool(rule.subfields)
        facts += [_fact("Ignores", f"{_codes(codes)}. {why}") for codes, why in rule.ignores.items()]
        yield "\n".join([f"Field {tag}{_where(rule)}", *facts])
        is_first = not place or rules[place - 1][0] != field
        if is_first and (terms := [term for term in glossary.terms().values() if field in term.fields]):
            yield _listed(sorted(terms, key=_weight))
        yield _example(rule)
    if not rules:
        yield f"Field {tag} {_without_rule(tag, kind or TITLE)}"
        if terms := [term for term in glossary.terms().values() if field_name(kind or TITLE, tag) in term.fields]:
            yield _listed(terms)
    if elsewhere:
        yield f"For other kinds of record, explain {' or '.join(elsewhere)}."


def _where(rule: Rule) -> str:
    if rule.kind == TITLE:
        return ""
    return (
        " in authority records of the GND" if rule.kind == AUTHORITY and rule.dnb_only else f" in {rule.kind} records"
    )


def _without_rule(tag: str, kind: str) -> str:
    if why := ignored_fields(kind, True).get(tag):
        return f"is left out on purpose. {why}"
    return {
        "003": "names the agency of the number in 001, and is part of the resource's IRI.",
        "004": "names the title that a holdings record belongs to, which gives bf:itemOf.",
        "007": "is read together with the leader.",
        "880": "has text in another script, and goes through the rule of the field that its $6 names.",
    }.get(tag, "has no rule. --keep-unmapped keeps it as text, and --rules adds a rule of your own.")


def _codes(letters: str) -> str:
    return " ".join(f"${code}" for code in sorted(set(letters), key=lambda code: (code.isdigit(), code)))


def _weight(term: Term) -> tuple[bool, bool, int]:
    """What is most particular to a field comes first, and the hundreds of roles last."""
    return term.name.startswith("marcRole:"), term.kind != "property", len(term.fields)


def _of_word(word: str) -> Iterator[str]:
    wanted, terms = word.casefold(), glossary.terms()
    if word in terms or word == "a":
        yield from _of_term(terms.get(word, terms["rdf:type"]))
        return

    def names(term: Term) -> list[str]:
        return [
            each.casefold()
            for each in (
                term.name,
                term.name.partition(":")[2],
                term.label,
                term.caption,
                *term.keys.values(),
                *_german(term),
            )
        ]

    def concept_names(concept: vocabulary.Concept) -> list[str]:
        return [each.casefold() for each in (concept.term, concept.english, concept.german, *concept.synonyms)]

    exact = [term for term in terms.values() if wanted in names(term)]
    near = [term for term in terms.values() if term not in exact and any(wanted in name for name in names(term))]
    concepts = [each for each in vocabulary.concepts() if each.term not in terms and wanted in concept_names(each)]
    if not wanted or not (exact or near or concepts):
        nearest = ", ".join(map(glossary.with_caption, glossary.nearest(word, terms)))
        raise Error(f"marc2rdf writes no term like {word!r}." + (nearest and f" The nearest that it does: {nearest}."))
    # Properties come before classes and roles.
    found = sorted(exact + near, key=lambda term: (word not in term.keys.values(), _weight(term)[:2], term in near))
    yield from map(_of_concept, concepts)
    if found:
        yield from _of_term(found[0])
    if found[1:]:
        yield f"More terms for {word!r}:\n{_listed(found[1:])}"


def _german(term: Term) -> list[str]:
    role = vocabulary.RELATORS.by_code.get(term.name.removeprefix("marcRole:"))
    return [role.german] if role else []


def _of_concept(concept: vocabulary.Concept) -> str:
    facts = {"IRI": concept.iri, "German": concept.german, "Code": concept.code}
    return "\n".join(
        [f"{concept.term}, a value: {concept.english}", *(_fact(*fact) for fact in facts.items() if fact[1])]
    )


def _of_term(term: Term) -> Iterator[str]:
    keys = ", ".join(f"{key} ({_SHAPES.get(shape, shape)})" for shape, key in term.keys.items())
    facts = {
        "IRI": expand(term.name),
        "Fields": " ".join(term.fields),
        "JSON-LD key": "type" if term.kind == "class" or term.name == "rdf:type" else keys,
        "On the pages": term.heading,
    }
    yield "\n".join([f"{term.name}, a {term.kind}: {term.label}", *(_fact(*fact) for fact in facts.items() if fact[1])])
    rules = [rule for rule in _rules() if not set(field_names(rule)).isdisjoint(term.fields)]
    showing = [rule for rule in rules if re.search(rf"{re.escape(term.name)}\b", example_turtle(rule))]
    if showing:
        # A data field shows more than coded positions do.
        yield _example(min(showing, key=lambda rule: (rule.kind != TITLE, not rule.subfields, len(rule.example))))
    elif term.name.startswith("marcRole:") and rules:
        field = f"{'751 __$aUlm' if term.fields == ['751'] else '700 1_$aBeispiel, Erika'}$4{term.name[9:]}"
        yield _example(replace(rules[0], example=field))
    elif rules:
        yield _example(rules[0], "An example of its rule, with other terms")
