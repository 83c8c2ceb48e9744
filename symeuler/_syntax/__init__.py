"""Text to a tree. Nothing here evaluates anything."""
