"""The zero test. Read it in this order: `ring`, `normal`, `conjugates`, `parts`, `zero`."""
