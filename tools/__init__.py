"""Tools for maintaining the course; not part of the wheel."""
