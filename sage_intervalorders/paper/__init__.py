"""A check for each numbered statement of the paper."""
