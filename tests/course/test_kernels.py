"""Which kernels the launcher frees. benchmarks.memory watches it from a browser."""

import asyncio
from datetime import timedelta

from dsp_course.kernels import GRACE_S, FreeingKernelManager


def test_a_kernel_goes_only_when_its_last_tab_has_been_closed_a_while(tmp_path):
    async def scenario():
        manager = FreeingKernelManager(connection_dir=str(tmp_path))
        kernel = await manager.start_kernel()

        async def survives(seconds):
            manager.get_kernel(kernel).last_activity -= timedelta(seconds=seconds)
            await manager.cull_kernels()
            return kernel in manager

        try:
            manager.notify_connect(kernel)
            manager.notify_connect(kernel)
            manager.notify_disconnect(kernel)
            assert await survives(3600)  # one tab is left
            manager.notify_disconnect(kernel)
            assert await survives(5)  # it may be reloading
            assert not await survives(GRACE_S)
        finally:
            await manager.shutdown_all(now=True)

    asyncio.run(scenario())
