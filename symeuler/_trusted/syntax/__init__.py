"""Text to a tree and back, and the table of functions. Nothing here evaluates anything."""
