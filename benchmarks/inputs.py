"""The forms of the benchmark's records."""

import gzip
import re
from itertools import count, islice

import pymarc

_NUMBER = re.compile(rb"\A[^\x1e]*\x1e([0-9X]+)\x1e")


def records_of(files):
    return [record + b"\x1d" for path in files for record in path.read_bytes().split(b"\x1d") if record.strip()]


def write_xml(records, path):
    with path.open("wb") as file:
        file.write(b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n')
        file.writelines(pymarc.record_to_xml(pymarc.Record(record)) + b"\n" for record in records)
        file.write(b"</collection>\n")
    return path


def gzipped(path):
    packed = path.with_name(path.name + ".gz")
    packed.write_bytes(gzip.compress(path.read_bytes(), 6))
    return packed


def copies(records, total):
    """More records than there are, for memory and store size. Each copy has its own number and other spellings."""
    numbers = count(1)

    def copy(record, spelling):
        number = _NUMBER.match(record)[1]
        return record.replace(number, b"%0*d" % (len(number), next(numbers))).replace(b"ch", spelling)

    spellings = (bytes([97 + n // 26 % 26, 97 + n % 26]) for n in count())
    return islice((copy(record, spelling) for spelling in spellings for record in records), total)


def _gnd_number(number):
    digits = f"19{number:07}"
    return digits + "0123456789X"[sum(int(digit) * weight for weight, digit in enumerate(digits, 1)) % 11]


def gnd_copies(records, total):
    """Each copy is another entity."""
    pattern = b"\x1fa(DE-588)" + b"#" * 10
    templates = []
    for record in map(pymarc.Record, records):
        record.remove_fields("024", "035", "682")
        record.add_ordered_field(pymarc.Field("035", subfields=[pymarc.Subfield("a", pattern[2:].decode())]))
        templates.append(record.as_marc())
    return (
        templates[number % len(templates)].replace(pattern, pattern[:-10] + _gnd_number(number).encode())
        for number in range(total)
    )


def title_linked_to(number):
    record = pymarc.Record(leader="00000nam a2200000 c 4500", force_utf8=True)
    link = pymarc.Subfield("0", f"(DE-588){_gnd_number(number)}")
    record.add_field(pymarc.Field("001", data=_gnd_number(number)), pymarc.Field("003", data="DE-101"))
    record.add_field(pymarc.Field("700", subfields=[link, pymarc.Subfield("a", "Muster")]))
    return record.as_marc()


def revised(record):
    """A later version, in which every field with "en" in it has changed."""
    return re.sub(rb"\x1e20\d\d(\d{10}\.\d\x1e)", b"\x1e2099\\1", record, count=1).replace(b"en ", b"an ")


def write(records, path):
    with path.open("wb") as file:
        file.writelines(records)
    return path
