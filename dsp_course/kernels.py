"""Free the kernel of a notebook that is no longer open in any tab.

JupyterLab's own "shut down on close" would also stop a kernel that a second browser
window is using, and would miss a window that is simply closed.
"""

from datetime import UTC, datetime
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from traitlets import default

GRACE_S = 60


class FreeingKernelManager(AsyncMappingKernelManager):
    """Jupyter's culler, which spares busy and connected kernels, with a short wait."""

    @default("cull_idle_timeout")
    def _grace(self) -> int:
        return GRACE_S

    @default("cull_interval")
    def _interval(self) -> int:
        return 10

    def notify_disconnect(self, kernel_id: str) -> None:
        """Count the wait from here, so that reloading a long-idle page is safe."""
        super().notify_disconnect(kernel_id)
        if kernel_id in self:
            kernel: Any = self.get_kernel(kernel_id)
            kernel.last_activity = datetime.now(UTC)
