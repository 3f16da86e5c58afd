"""Each archive has a store as a release wrote it, and its export of that day.

The store holds examples/catalogue.mrk, record 501 with a subject, the deletion of record 502, and a triple from an RDF
file. The 005 of both records is 10 January 2024.
"""

import pytest
import released_stores

from marc2rdf import Store

from support import exported, iri, triples_in, triples_of, version


@pytest.fixture(params=released_stores.FORMATS)
def unpacked(request, tmp_path):
    released_stores.unpack(request.param, tmp_path)
    return tmp_path


def test_it_opens_whole(unpacked):
    with Store(unpacked / "store", create=False) as store:
        assert exported(store) == triples_in((unpacked / "export.nt").read_bytes())


def test_its_next_load_brings_the_labels_that_it_lacks(unpacked):
    with Store(unpacked / "store", create=False) as store:
        store.load([])
        assert exported(store) == triples_in((unpacked / "export.nt").read_bytes()) | exported(Store())


def test_it_remembers_versions_and_deletions(unpacked):
    with Store(unpacked / "store", create=False) as store:
        assert store.load([version(501, 9), version(502, 9)]).outdated == 2


def test_a_newer_record_replaces_what_the_old_one_owned_and_no_more(unpacked):
    imported = f'<{iri(501)}> <https://example.org/shelf> "B 12"'
    with Store(unpacked / "store", create=False) as store:
        store.load(newer := version(501, 11))
        assert {each for each in exported(store) if each.startswith(f"<{iri(501)}")} == triples_of(newer) | {imported}
