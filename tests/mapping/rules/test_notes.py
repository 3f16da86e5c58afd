import pytest

from support import Result, cases

CASES = {
    "a plain thesis note": ("502 __$aUlm, Univ., Diss., 1999", "rdau:P60489", ["Ulm, Univ., Diss., 1999"]),
    "brackets that are no markers": ("500 __$aa << b, c >> d\n500 __$a<A> fett</A>", "rdau:P60470", ["<A> fett</A>", "a << b, c >> d"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


@pytest.mark.parametrize("tag", ["541", "542", "561", "583"])
def test_a_private_field_is_left_out_with_a_warning(tag):
    private, public = (Result(f"{tag} {indicator}_$aStifter$dStifter") for indicator in "01")
    assert b"Stifter" in public.data
    assert b"Stifter" not in private.data
    assert private.warnings == ["private field"]
