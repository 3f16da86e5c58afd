"""The short cut gives what lxml gives, or nothing."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marc2rdf.readers.xml_shortcut import read_plain
from marc2rdf.readers.xml_tree import read_record

from support import RECORDS, record, xml_element

PLAIN = xml_element(record('245 10$aÄste & <Zweige>$b"im" Mai\n500 __$aa')).decode()[
    len("<record>") : -len("</record>")
]


def agrees(text):
    if quick := read_plain(text.encode(), text):
        slow = read_record(text)
        assert (quick.leader, [(tag, data.split()) for tag, data in quick.fields]) == (
            slow.leader,
            [(tag, data.split()) for tag, data in slow.fields],
        )
    return bool(quick)


def test_it_takes_plain_records_with_any_prefix_and_indentation():
    assert agrees(PLAIN)
    assert agrees(re.sub("<(/?)", r"<\1marc:", PLAIN).replace("><", ">\r\n  <"))


@settings(max_examples=1000)
@given(
    st.integers(0, len(PLAIN)),
    st.integers(0, 30),
    st.sampled_from(
        ['">', '"', "<", ">", "&", "&#1;", "&#x1f;", "&amp;lt;", "&#228;", "\x1f", "\n", "a", "", "<b/>", "</subfield>"]
    ),
)
def test_it_takes_no_damage(at, removed, inserted):
    agrees(PLAIN[:at] + inserted + PLAIN[at + removed :])


@pytest.mark.parametrize("path", sorted(RECORDS.glob("dnb/dnb-sru*.xml")), ids=lambda path: path.name)
def test_it_takes_dnbs_records(path):
    taken = [
        agrees(inner)
        for inner in re.findall(r"<record type[^>]*>(.*?)</record>", path.read_text(encoding="utf-8"), re.DOTALL)
    ]
    assert sum(taken) > 0.9 * len(taken)
