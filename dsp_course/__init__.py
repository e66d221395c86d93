"""This course as a product: the ``dsp-course`` command, slides, exercise checks."""

__all__: list[str] = []
