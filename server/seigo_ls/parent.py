"""Exit when the editor dies, even if another process keeps the server's input open."""

import asyncio
import os
import sys

WATCH = 1.0  # seconds


def _is_alive(process_id: int) -> bool:
    if sys.platform == "win32":
        import ctypes

        synchronize, still_running = 0x00100000, 0x102
        kernel = ctypes.windll.kernel32
        handle = kernel.OpenProcess(synchronize, False, process_id)
        is_running = bool(handle) and kernel.WaitForSingleObject(handle, 0) == still_running
        kernel.CloseHandle(handle)
        return is_running
    else:
        try:
            os.kill(process_id, 0)
        except PermissionError:
            return True
        except OSError:
            return False
        return True


async def watch_editor(process_id: int | None) -> None:
    if not process_id or process_id < 0 or not _is_alive(process_id):
        return  # the editor runs on another machine, or outside this container
    is_parent = os.getppid() == process_id
    while _is_alive(process_id) and is_parent == (os.getppid() == process_id):
        await asyncio.sleep(WATCH)
    os._exit(1)
