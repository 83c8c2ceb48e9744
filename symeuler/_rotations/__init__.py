"""The count and the angles, by the frame-free route."""
