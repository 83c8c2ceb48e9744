"""Targets, pairs of axes, shapes and words, on exact numbers."""
