import warnings

import pytest

from dsp_files import load_signal


@pytest.fixture
def read(tmp_path):
    """Load a path, or text or bytes as a file; give the signal and its warnings."""

    def read(content, name="data.txt", **arguments):
        if isinstance(content, str | bytes):
            data = content.encode() if isinstance(content, str) else content
            (content := tmp_path / name).write_bytes(data)
        with warnings.catch_warnings(record=True, action="always") as caught:
            signal = load_signal(content, **arguments)
        assert all(w.category is UserWarning for w in caught), caught[0]
        return signal, " ".join(str(w.message) for w in caught)

    return read
