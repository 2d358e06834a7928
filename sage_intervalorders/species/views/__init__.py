"""The rings into which a virtual species is evaluated, each truncated at a degree."""
