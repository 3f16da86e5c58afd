"""Coverage-guided fuzzing of a reader and all behind it: python tests/fuzz.py FORM [libFuzzer's options]

FORM is iso, marc8, xml, json, spellings, mrk, aleph or packed. It needs atheris. A finding is saved in the current folder.
"""

import gzip
import io
import sys
import tempfile
import zipfile
from pathlib import Path

import atheris
from pyoxigraph import RdfFormat

with atheris.instrument_imports(include=["marc2rdf"]):
    import marc2rdf
    from marc2rdf.mapping.rulebook import built_in
    from marc2rdf.readers import aleph, marcjson, marcxml, mrk, xml_tree  # noqa: F401

    from exports import as_aleph, json_spellings
    from servers import oai_record, oai_reply, sru_reply
    from support import FORMS, converted, record, triples_in, xml_element

    RECORDS = [record(rule.example + "\n880 10$6245-01/Cyrl$aСад") for rules in built_in().values() for rule in rules]


def seeds(form):
    for each in RECORDS:
        if form == "marc8":
            yield each.as_marc().replace(b"m a22", b"m  22").replace("Сад".encode(), b"\x1b(Ns\xe8u")
        elif form == "aleph":
            yield as_aleph([each, RECORDS[0]])
        elif form == "spellings":
            yield from json_spellings([each]).values()
        elif form == "packed":
            archive = io.BytesIO()
            with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as members:
                members.writestr("a", each.as_marc())
            yield from (archive.getvalue(), gzip.compress(each.as_marc()), str(each).encode("utf-16"))
        else:
            yield FORMS[form]([each, RECORDS[0]])
    if form == "xml":
        element = xml_element(RECORDS[0])
        yield sru_reply(
            [
                element,
                element.replace(b"<", b"&lt;"),
                b"<![CDATA[%b]]>" % element,
                b"<diagnostic><uri>a</uri></diagnostic>",
            ]
        )
        yield oai_reply(
            oai_record("oai:a:1", "2024-01-01", element)
            + oai_record("oai:a:2", "2024-01-01", deleted=True)
            + b"<!-- a -->"
        )


def check(data):
    try:
        output, summary = converted(data, "turtle", keep_unmapped=True, replace_bad_bytes=len(data) % 2 == 1)
    except marc2rdf.InputError:
        return
    assert not any("built-in rule" in problem.cause for problem in summary.rejections), summary.rejections
    triples_in(output, RdfFormat.TURTLE)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds(sys.argv[1])):
            Path(corpus, str(number)).write_bytes(seed)
        atheris.Setup([sys.argv[0], corpus, "-timeout=10", *sys.argv[2:]], check)
        atheris.Fuzz()
