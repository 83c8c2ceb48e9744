"""This package solves the paper's problem: the fewest alternating turns about two axes.

Let δ be the acute angle between the axes. For a word of s factors with the leftmost axis u and the
rightmost axis v, let θ be the angle from u to Xv, where X is the target. The count follows from θ
and δ alone, and the angles follow from one spherical triangle, which `geometry.triangle` derives.

The solver is best read in this order:

- `count` finds the shortest shapes that reach a target.
- `angles` gives the words of a shape.
- `choice` brings their angles into range, and chooses the quickest word.
- `quick` runs those three steps on 128-bit integers, which settles most targets.
- `sketch_digits` reads correctly rounded decimals off those integers.
- `factorise` puts the steps together, and uses exact numbers where the quick pass gives up.
- `nearest` finds words that only come close, for a tolerance or a limit on the length.
- `state_transfer` finds words that take one direction to another.
- `question` and `answer` hold what is asked and what is found, for every solver.

The closed forms of the angles are found only when someone asks for them:

- `derivation` finds a short form for each angle of a word, on any domain.
- `named_arcs` gives it each named angle as a direction, in factored numbers.
- `general_forms` gives the formulas that serve where factoring does not. They rest on
  `law_of_cosines` for the triangle's corners, and on `framed_quaternion` for Euler's angles.
- `filled_forms` spares a rational target the search, by filling in forms that are found once.
- `named_steps` names the long steps of a derivation, for this solver and the others.

Apart from all these, `distribution` gives the share of all rotations that needs each count.
"""
