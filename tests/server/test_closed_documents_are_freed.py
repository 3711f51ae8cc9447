import asyncio
import gc
import weakref

from seigo_ls.documents import Document
from seigo_ls.positions import Text


async def test_a_document_whose_task_was_cancelled_needs_no_collection():
    async def work(document):
        await document.is_checked.wait()

    document = Document("untitled:a", "markdown", 1, Text("窓を開けた。", "utf-16"))
    document.task = asyncio.create_task(work(document))
    watched = weakref.ref(document)
    await asyncio.sleep(0)
    gc.disable()
    try:
        document.invalidate()
        del document
        await asyncio.sleep(0)
        assert watched() is None
    finally:
        gc.enable()
