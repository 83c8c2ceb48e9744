"""A `verify` result as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._document.blocks import Document, Items, Paragraph


def document(product: bool, minimal: bool, problems: Sequence[str]) -> Document:
    facts = [
        f"product: {'right' if product else 'WRONG'}",
        f"minimal: {'yes' if minimal else 'no'}",
    ]
    if not (problems or minimal):
        facts[-1] += ", which a fixed shape does not claim"
    return [Paragraph("Not verified." if problems else "Verified."), Items([*facts, *problems])]
