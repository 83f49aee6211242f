"""Everything that rebuilds the bundled weights. Needs the `train` extra."""

import os

os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # the quantiser imports the runtime by itself
