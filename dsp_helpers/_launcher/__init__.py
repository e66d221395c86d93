"""The ``dsp-course`` command: copy the course to a folder and open JupyterLab there."""
