"""Which entity, role, year, number, material or relationship a record states. Nothing here writes RDF."""
