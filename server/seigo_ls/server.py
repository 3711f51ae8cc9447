"""Join the server's state with the scheduler that works on it. Every handler gets both."""

from seigo_ls.scheduler import Scheduler
from seigo_ls.state import State


class Server(State):
    def __init__(self) -> None:
        super().__init__()
        self.scheduler = Scheduler(self)
