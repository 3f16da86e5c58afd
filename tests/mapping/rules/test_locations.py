from support import Result, cases

CASES = {
    "a publisher's page": ("856 42$uhttp://a.example/", "rdfs:seeAlso", ["http://a.example/"]),
    "unsafe characters in a URL": ("856 40$uhttp://a.example/ä [1]|100%", "schema:url", ["http://a.example/ä%20%5B1%5D%7C100%25"]),
    "what is no URL stays text": ("856 40$uwww.example", "rdau:P60511|schema:url", ["www.example"]),
    "a blurb is not the book": ("856 41$3Publisher description$uhttp://a.example/", "schema:url", []),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
