"""Bring a student's copy of the course up to date, keeping their work."""
