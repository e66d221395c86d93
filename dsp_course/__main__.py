"""``python -m dsp_course`` is the same as ``dsp-course``."""

import sys

from .command import main

sys.exit(main())
