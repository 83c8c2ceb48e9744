"""This package looks for exact points: one that meets the hypotheses, and one that breaks a goal.

Finding none proves nothing, and a point that is found is checked by the judge.

1. `counterexamples` tries points: first in intervals, and exactly if those leave a doubt.
2. `trial_points` lists the simple points, and those at which a hypothesis or k̄ changes.
3. `descent` walks from a sample to where a goal is nearest to failing.
"""
