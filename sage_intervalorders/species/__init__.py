"""Species: the ring of virtual species, and the families as Sage's classic species."""
