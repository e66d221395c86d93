"""``python -m dsp_helpers._launcher`` is the same as ``dsp-course``."""

import sys

from .command import main

sys.exit(main())
