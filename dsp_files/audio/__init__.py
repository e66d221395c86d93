"""Audio files: recognise the container, and decode the requested span."""
