"""What the client has sent that the worker has yet to take."""

from __future__ import annotations

from collections import deque
from threading import Event
from typing import Generic, TypeVar

Message = TypeVar("Message")


class Inbox(Generic[Message]):
    """Another thread puts the messages in. Where there are no threads, `wait` is the place to read them."""

    def __init__(self) -> None:
        self.messages: deque[Message] = deque()
        self._arrived = Event()

    def put(self, message: Message) -> None:
        self.messages.append(message)
        self._arrived.set()

    def wait(self, seconds: float) -> bool:
        """Whether there is a message, at the latest after `seconds`. Each poll of a check calls it with 0."""
        if seconds:
            self._arrived.clear()
            if not self.messages:
                self._arrived.wait(seconds)
        return bool(self.messages)
