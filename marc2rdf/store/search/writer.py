"""Makes the index of the next generation from that of the last."""

import shutil
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from pathlib import Path

from pyoxigraph import NamedNode, Quad, Store

from marc2rdf.pipeline.storable import AUTHORITY_KEY
from marc2rdf.store import graphs, merges
from marc2rdf.store.hard_links import share
from marc2rdf.store.search import layers, spellings
from marc2rdf.store.search.documents import FACETS, SEARCHED_FACETS, SEPARATOR, Document, document_in, names_in
from marc2rdf.store.search.layers import BASE, FACET_COLUMNS, RECENT, both
from marc2rdf.terms import PREFIXES, is_iri

#: The recent layer is copied for each commit, and the base for each merge. They merge at this share of the base.
_LARGEST_RECENT = 1 / 16
_TITLES_AT_ONCE = 2000
_LISTS_IN_MEMORY = 100_000
_TERM = both("SELECT id FROM {layer}.terms WHERE value = ?1 AND facet = ?2")
_TEMPORARY = """
CREATE TEMP TABLE changed (iri TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TEMP TABLE merges (old TEXT, new TEXT);
CREATE TEMP TABLE outdated (iri TEXT PRIMARY KEY) WITHOUT ROWID;
"""
_LINK = f"""INSERT INTO main.links SELECT term.value, titles.id
    FROM main.titles, json_each('[' || rtrim({" || ".join(FACET_COLUMNS.values())}, ',') || ']') term
    WHERE titles.id > ? ORDER BY 1, 2"""


class IndexWriter:
    """A title's words come with its record. An entity's names are read from the graph at the end, and kept once."""

    def __init__(self, folder: Path, last: Path | None) -> None:
        self._folder = folder
        folder.mkdir(exist_ok=True)
        if last:
            share(last / BASE, folder / BASE)
            shutil.copyfile(last / RECENT, folder / RECENT)
        else:
            layers.create(folder / BASE)
            layers.create(folder / RECENT)
        self._database = layers.connect(folder, to_write=True)
        self._database.executescript(f"{_TEMPORARY} BEGIN;")
        self._last_title, self._last_term = self._highest("titles"), self._highest("terms")
        self._last_old_title, self._last_old_term = self._last_title, self._last_term
        self._lists: dict[tuple[str, str], str] = {}

    def _highest(self, table: str) -> int:
        return max(row[0] or 0 for row in self._database.execute(both(f"SELECT max(id) FROM {{layer}}.{table}")))

    def set_titles(self, documents: Mapping[str, Document | None]) -> None:
        """None removes a title."""
        self.note_changed(documents)
        self._put(documents)

    def note_deleted(self, keys: Iterable[str]) -> None:
        iris = (key.removeprefix(AUTHORITY_KEY) for key in keys)
        self._database.executemany("INSERT OR IGNORE INTO main.deleted VALUES (?)", zip(iris))

    def note_changed(self, iris: Iterable[str]) -> None:
        """The graph says something else of these nodes, and so perhaps gives them other names."""
        self._database.executemany("INSERT OR IGNORE INTO changed VALUES (?)", zip(iris))

    def note_merges(self, changed: Iterable[merges.Merge]) -> None:
        """Merges of GND numbers that are new, or that no longer hold."""
        self._database.executemany("INSERT INTO merges VALUES (?, ?)", changed)

    def note_imported(self, quads: Sequence[Quad]) -> None:
        """A title that an RDF file speaks of is read from the graph from now on, since its record does not say all."""
        iris = {node.value for node in {quad.subject for quad in quads} if isinstance(node, NamedNode)}
        iris |= {iri.partition("#")[0] for iri in iris}
        titles = (iri for iri in iris if not iri.startswith(PREFIXES["gnd"]))
        self._database.executemany("INSERT OR IGNORE INTO main.imported VALUES (?)", zip(titles))
        self.note_changed(iris)
        self.note_merges(merges.stated_in(quads))

    def read_titles(self, graph: Store, iris: Iterable[str]) -> None:
        remaining, survivor = iter(iris), merges.survivors(graph)
        while documents := {iri: document_in(graph, iri, survivor) for iri in islice(remaining, _TITLES_AT_ONCE)}:
            self._put(documents)

    def finish(self, graph: Store) -> None:
        """`graph` has all the changes."""
        self._follow_merges(graph)
        imported = both("SELECT iri FROM changed CROSS JOIN {layer}.imported USING (iri)")
        self._database.execute(f"INSERT OR IGNORE INTO outdated {imported}")
        self.read_titles(graph, (iri for (iri,) in self._database.execute("SELECT iri FROM outdated")))
        self._read_names(graph)
        self._database.execute("COMMIT")
        self.close()
        base, recent = ((self._folder / name).stat().st_size for name in (BASE, RECENT))
        if recent > base * _LARGEST_RECENT:
            layers.merge(self._folder)
        layers.make_durable(self._folder)

    def _follow_merges(self, graph: Store) -> None:
        """A title is listed under the entity that its link leads to now, which its record cannot know."""
        database, survivor = self._database, merges.survivors(graph)
        for old, new in database.execute("SELECT DISTINCT old, new FROM merges"):
            self.note_changed(map(survivor, [old, new, *merges.successors(graph, old)]))
            for number in old, *merges.former_numbers(graph, old):
                subjects = (quad.subject for quad in graph.quads_for_pattern(None, None, NamedNode(number)))
                owners = {graphs.owner_of(node.value) for node in subjects if isinstance(node, NamedNode)}
                titles = (iri for iri in owners if not iri.startswith(PREFIXES["gnd"]))
                database.executemany("INSERT OR IGNORE INTO outdated VALUES (?)", zip(titles))
        if not merges.has_any(graph):
            return
        # An entity is found by the names of what was merged into it.
        changed = database.execute("SELECT iri FROM changed WHERE iri GLOB ?", [f"{PREFIXES['gnd']}*"])
        self.note_changed({survivor(iri) for (iri,) in changed if survivor(iri) != iri})
        linked = "SELECT term FROM main.links WHERE title > ?1"
        terms = both(f"SELECT id, value FROM {{layer}}.terms WHERE id IN ({linked})")
        for term, value in database.execute(terms, [self._last_old_title]):
            if survivor(value) != value:
                self.note_changed([survivor(value)])
                database.execute(
                    "INSERT OR IGNORE INTO outdated SELECT iri FROM main.links JOIN main.titles ON id = title "
                    "WHERE term = ? AND title > ?",
                    (term, self._last_old_title),
                )

    def close(self) -> None:
        self._database.close()

    def _put(self, documents: Mapping[str, Document | None]) -> None:
        titles, words, before = [], [], self._last_title
        for iri, document in documents.items():
            if not document:
                continue
            self._last_title = number = self._last_title + 1
            lists = [
                values and (self._lists.get((facet, values)) or self._list(facet, values))
                for facet, values in zip(FACETS, document.values, strict=True)
            ]
            shown = document.label, document.sort_label, document.year, document.creators
            titles.append((number, iri, *shown, document.local_values, *lists))
            words.append((number, *document.words))
        many = self._database.executemany
        many(f"INSERT OR IGNORE INTO main.gone {both('SELECT id FROM {layer}.titles WHERE iri = ?1')}", zip(documents))
        many(f"INSERT INTO main.titles VALUES (?, ?, ?, ?, ?, ?, ?{', ?' * len(FACETS)})", titles)
        many("INSERT INTO main.title_words (rowid, title, agents, rest) VALUES (?, ?, ?, ?)", words)
        self._database.execute(_LINK, [before])

    def _list(self, facet: str, values: str) -> str:
        if len(self._lists) >= _LISTS_IN_MEMORY:
            self._lists.clear()
        terms = "".join(f"{self._term(value, facet)}," for value in set(values.split(SEPARATOR)))
        self._lists[facet, values] = terms
        return terms

    def _term(self, value: str, facet: str) -> int:
        if row := self._database.execute(_TERM, (value, facet)).fetchone():
            return int(row[0])
        self._last_term += 1
        self._database.execute("INSERT INTO main.terms VALUES (?, ?, ?)", (self._last_term, value, facet))
        return self._last_term

    def _read_names(self, graph: Store) -> None:
        changed = both("SELECT id, value, facet FROM changed CROSS JOIN {layer}.terms ON value = iri WHERE id <= ?1")
        # The full-text index writes a new segment whenever a number is lower than the last.
        terms = self._database.execute(
            f"SELECT * FROM ({changed} UNION ALL SELECT * FROM main.terms WHERE id > ?1) "
            f"WHERE facet IN {SEARCHED_FACETS} ORDER BY id",
            [self._last_old_term],
        )
        any_merged = merges.has_any(graph)
        for number, value, facet in terms:
            nodes = [value, *merges.former_numbers(graph, value)] if any_merged else [value]
            words = spellings.indexed(
                [name for iri in nodes for name in names_in(graph, iri)] if is_iri(value) else nodes
            )
            self._database.execute(
                "REPLACE INTO main.term_words (rowid, agents, rest) VALUES (?, ?, ?)",
                (number, words, "") if facet == "by" else (number, "", words),
            )
