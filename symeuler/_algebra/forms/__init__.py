"""Short forms of exact numbers, and numbers as trees and text."""

from symeuler._algebra.forms.printing import size, to_text
from symeuler._algebra.forms.shrinking import joined_terms, shrunk
from symeuler._algebra.forms.tidying import settled, tidy, tidy_angle

__all__ = ["joined_terms", "settled", "shrunk", "size", "tidy", "tidy_angle", "to_text"]
