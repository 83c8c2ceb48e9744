"""This package tells a proof that the kernel has accepted, in words and formulas.

Nothing here is trusted, and no verdict depends on it. Read the modules in this order:

- `narrative` walks through a proof, leaves out what is routine, and tells the rest.
- `claim_list` tells the claims that the proof rests on, a line for each.
- `cited_facts` tells the facts that the proof takes from lemmas and definitions.
- `sign_identities` tells the identities from which signs follow.
- `notation` writes the kernel's terms as formulas.
- `tidy_terms` puts values into those terms, and works out what is obvious.
"""
