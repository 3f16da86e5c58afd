"""Invented records in every form, and ways to look at what they become."""

import io
import json
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pymarc
import pytest
from pyoxigraph import RdfFormat, Store, parse

import marc2rdf
from marc2rdf.mapping.meaning.numbers import has_right_check_digit
from marc2rdf.terms import PREFIXES

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "examples" / "catalogue.mrk"
SHARED = ROOT.parent / "shared"
RECORDS = SHARED / "records"
COMMAND = shutil.which("marc2rdf", path=Path(sys.executable).parent) or "marc2rdf"
LEADER = "00000nam a2200000 c 4500"
RDA = "http://rdaregistry.info/termList/"
COAR = "http://purl.org/coar/access_right/"
CC = "http://creativecommons.org/"
ISBD = "LDR 00000nam a2200000 a 4500\n"

needs_shared = pytest.mark.skipif(not RECORDS.is_dir(), reason="the real records are not here")
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or limits")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc or /dev/full")


def tool(*names):
    for name in names:
        if found := shutil.which(name) or shutil.which(name, path=Path(sys.executable).parent):
            return found
    pytest.skip(f"{names[0]} is not installed")


def idn(number):
    return next(text for digit in "0123456789X" if has_right_check_digit(text := f"19{number:07}{digit}"))


def iri(number):
    return f"https://d-nb.info/{idn(number)}"


def record(text="", number=1):
    """A field a line, with _ for a blank indicator. A tag alone removes its default."""
    given = [(line[:3], line[4:]) for line in (line.lstrip() for line in text.strip("\n").split("\n")) if line]
    defaults = {"LDR": LEADER, "001": idn(number), "003": "DE-101", "245": f"00$aHeckenbuch {number}"}
    fields = [item for item in defaults.items() if item[0] not in dict(given)] + given
    made = pymarc.Record()
    for tag, data in sorted(fields, key=lambda field: field[0]):
        if tag == "LDR":
            made.leader = pymarc.Leader(data)
        elif data and tag < "010":
            made.add_field(pymarc.Field(tag, data=data))
        elif data:
            subfields = [pymarc.Subfield(part[0], part[1:]) for part in data.split("$")[1:]]
            made.add_field(pymarc.Field(tag, pymarc.Indicators(*data[:2].replace("_", " ")), subfields))
    return made


def fixed(dates="s2019    ", form=" "):
    return f"008 190506{dates}gw |||||{form}|||| 00||||ger  \n"


def version(number, day, text="", deleted=False):
    leader = f"LDR {LEADER[:5]}d{LEADER[6:]}\n" if deleted else ""
    return record(f"{leader}005 202401{day:02}120000.0\n{text}", number)


def many(count, first=1):
    text = (
        "100 1_$0(DE-588){}$aMüller, Nummer {}$4aut\n264 _1$aKöln$bVerlag {}\n520 __$a" + "Über Gärten und Bäume. " * 20
    )
    return [record(text.format(idn(n + 5_000_000), n, n), n) for n in range(first, first + count)]


def as_iso(records):
    return b"".join(each.as_marc() for each in records)


def xml_element(made):
    return pymarc.record_to_xml(made)


def as_xml(records):
    return b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n%b\n</collection>\n' % b"\n".join(
        map(xml_element, records)
    )


def as_json(records):
    return json.dumps([each.as_dict() for each in records], ensure_ascii=False).encode()


def as_mrk(records):
    return "\n".join(map(str, records)).encode()


FORMS = {"iso": as_iso, "xml": as_xml, "json": as_json, "mrk": as_mrk}


def converted(source, to="ntriples", **options):
    output = io.BytesIO()
    summary = marc2rdf.convert(source, output, to=to, **options)
    return output.getvalue(), summary


def triples_in(data, rdf_format=RdfFormat.N_TRIPLES):
    return {str(quad.triple) for quad in parse(data, rdf_format)}


def triples_of(source, **options):
    return triples_in(converted(source, **options)[0])


def exported(store):
    output = io.BytesIO()
    store.export(output, to="ntriples")
    return triples_in(output.getvalue())


def owned(triples):
    return {each for each in triples if each.startswith("<https://d-nb.info/19")}


class Result:
    """One record's graph. In patterns, ?R is the resource and ?A its record."""

    def __init__(self, text, **options):
        self.data, self.summary = converted(as_xml([record(text)]), **options)
        self.store = Store()
        self.store.load(self.data, RdfFormat.N_TRIPLES)
        self.warnings = [warning.kind for warning in self.summary.warnings]

    def _pattern(self, pattern):
        return f"{{ ?R a bibo:Document ; wdrs:describedby ?A . {pattern} }}"

    def has(self, pattern):
        return bool(self.store.query(f"ASK {self._pattern(pattern)}", prefixes=PREFIXES))

    def values(self, path):
        rows = self.store.query(f"SELECT DISTINCT ?v {self._pattern(f'?R {path} ?v')}", prefixes=PREFIXES)
        return sorted(row["v"].value for row in rows)


def cases(table):
    """For a table of named cases: fields, a path from the resource, and all the values that it must lead to."""
    return pytest.mark.parametrize(("fields", "path", "values"), table.values(), ids=table)


def run(*arguments, **more):
    done = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, timeout=300, **({"input": b""} | more))
    done.said = done.stderr.decode()
    assert "Traceback" not in done.said
    return done


def start(*arguments, **more):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([COMMAND, *map(str, arguments)], **(pipes | more))


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def children(pid):
    return [
        int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
    ]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]
