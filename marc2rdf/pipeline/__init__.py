"""Reading, mapping and writing, in chunks, in one process or many."""
