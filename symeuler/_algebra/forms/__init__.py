"""This package finds short forms of exact numbers, and writes numbers as trees and as text.

A form is one way to write a number: π/4 and atan(1/2) + atan(1/3) are two forms of one number. Each
new form comes from an identity, or is a guess that has been proved equal to the old one. So a
failure here costs looks, and never correctness.

>>> from symeuler._trusted.exact import atan, rational
>>> to_text(tidy_angle(atan(rational(1, 2)) + atan(rational(1, 3))))
'pi/4'

These modules take a number as it stands:

- `sums` splits it into terms, and joins those that are alike.
- `patterns` recognises parts of it, such as an absolute value or a divisor.
- `addition` takes the cosine and the sine of a sum of arcs.
- `tree_building` turns it into the tree that a person would write.
- `printing` gives the text, and the size by which forms are compared.

These look for a shorter form. They are best read in this order:

- `tidying` puts the others together, and chooses among the forms that they propose.
- `shrinking` replaces each part of a number by its normal form, where that is shorter.
- `guessing` proposes forms from a number's digits.
- `domain` says where a form has to hold, and which signs a number can have there.
- `factoring` writes a number as a product of sines, cosines and other factors.
- `half_angles` factors those others over ℚ, and writes each briefly.
- `wave_polynomials` has the ways to write a polynomial in sines and cosines.
- `square_roots` takes the square root of such a product, with the right sign.
- `root_writing` chooses what stands inside that root, and what outside.
- `arcs` uses those roots to write an angle as an acos, an asin or an atan.
"""

from symeuler._algebra.forms.printing import size, to_text
from symeuler._algebra.forms.shrinking import shrunk
from symeuler._algebra.forms.sums import joined_terms
from symeuler._algebra.forms.tidying import settled, tidy, tidy_angle

__all__ = ["joined_terms", "settled", "shrunk", "size", "tidy", "tidy_angle", "to_text"]
