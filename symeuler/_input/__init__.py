"""Trees, files, arrays and floats to exact numbers and geometry."""
