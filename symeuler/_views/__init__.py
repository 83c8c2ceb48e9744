"""Plain data to documents and JSON fields, a file to a command."""
