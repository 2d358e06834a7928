"""The elements and parents, one family a file."""
