import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.isbd import without_isbd
from marc2rdf.mapping.text import tidy


@pytest.mark.parametrize(
    "marked", ["\x98Die\x9c Hecke", "\x88Die \x89Hecke", "<<Die>> Hecke", "<NSB>Die<NSE> Hecke", " Die\n\t Hecke\x07"]
)
def test_markers_and_controls_go(marked):
    assert tidy(marked) == "Die Hecke"


@pytest.mark.parametrize(
    "text",
    [
        "Abt, A.",
        "2. Aufl.",
        "212 p.",
        "Verein e.V.",
        "Boston, Mass.",
        "Hedges & Co.",
        "and so on ...",
        "C++",
        "http://a.example/",
    ],
)
def test_what_is_no_isbd_punctuation_stays(text):
    assert without_isbd(text) == text


@pytest.mark.parametrize(
    ("text", "bare"),
    [("Hedges /", "Hedges"), ("Ulm:", "Ulm"), ("1999.", "1999"), ("24 cm. +", "24 cm."), ("A mass.", "A mass"), ("2nd ed. /", "2nd ed."), ("Spring --", "Spring")],
)  # fmt: skip
def test_isbd_punctuation_goes(text, bare):
    assert without_isbd(text) == bare


@given(
    st.lists(
        st.text(st.sampled_from('a ä\u0308<>\x98\x9c\n\xa0\u200f"') | st.characters(exclude_characters="\x1f")),
        min_size=1,
        max_size=4,
    )
)
def test_the_quick_way_through_a_field_gives_what_tidying_would(values):
    field = Field("500", "  " + "".join(f"\x1fa{value}" for value in values))
    assert field.all("a") == [text for text in map(tidy, values) if text]
    assert all(unicodedata.is_normalized("NFC", text) for text in field.all("a"))
