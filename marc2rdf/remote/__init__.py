"""SRU, OAI-PMH and triple stores, over one HTTP layer."""
