"""Exact roots of polynomial and periodic equations in one unknown."""
