"""Join the server's state with the parts that work on it. Every handler gets them all."""

from seigo_ls.faults import Faults
from seigo_ls.publishing import Diagnostics
from seigo_ls.scheduler.closed_files import ClosedFiles
from seigo_ls.scheduler.open_documents import Scheduler
from seigo_ls.state import State


class Server(State):
    def __init__(self) -> None:
        super().__init__()
        self.diagnostics = Diagnostics(self)
        self.faults = Faults(self, self.diagnostics)
        self.scheduler = Scheduler(self, self.diagnostics, self.faults)
        self.closed_files = ClosedFiles(self, self.scheduler, self.diagnostics, self.faults)
