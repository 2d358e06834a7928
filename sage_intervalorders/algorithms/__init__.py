"""Counting, recognition, moves, bijections and ranking, on tuples and integers."""
