"""The GND's catalogue and sets need no --include."""

import pytest

import marc2rdf

from entity_records import gnd, number, person
from included import BASE, holding
from servers import oai_record, oai_reply, scripted, sru_reply
from support import exported, run, xml_element


def test_fetch_converts_the_hits_of_the_gnd():
    with scripted(lambda request: sru_reply([xml_element(person(1))])) as server:
        done = run("fetch", "per=Beispiel", "--catalog", "authorities", "--endpoint", server.url, "--to", "nt")
    assert f"<{gnd(1)}> ".encode() in done.stdout


@pytest.mark.parametrize(("oai_set", "made"), [("authorities:person", person(1)), ("zdb:holdings", holding("852 __$aDE-1"))])  # fmt: skip
def test_sync_adds_and_deletes_the_records_of_such_a_set(oai_set, made):
    def answer(request):
        return oai_reply(b"<Identify/>" if request.parameters["verb"] == "Identify" else b"<ListRecords>%b</ListRecords>" % page)  # fmt: skip

    store, identifier = marc2rdf.Store(), f"oai:x:{number(1)}"
    with scripted(answer) as server:
        page = oai_record(identifier, "2024-02-01", xml_element(made))
        assert marc2rdf.sync(store, oai_set, endpoint=server.url, base_uri=BASE).added == 1
        page = oai_record(identifier, "2024-02-02", deleted=True)
        assert marc2rdf.sync(store, oai_set, endpoint=server.url, base_uri=BASE).removed == 1
    assert exported(store) == exported(marc2rdf.Store())
