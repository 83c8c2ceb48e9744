"""This package finds words about three axes or more.

`geometry.chain` and `geometry.reach` have the mathematics: which rotations a chain of axes reaches,
and with which angles. The one module here, `chain_words`, turns those angles into an answer.
"""
