"""The server as Pyodide runs it: with no second thread, and a host that is asked for each message."""

import re
import select
import sys
import threading

from cedille.project.project import Extent
from cedille_ls.commands.serve_threadless import ThreadlessServer


def arrived(seconds):
    return bool(select.select([incoming], [], [], seconds)[0])


def take():
    header = b"".join(iter(lambda: incoming.readline().strip(), b""))
    length, body = int(re.search(rb"Length: (\d+)", header)[1]), b""
    while len(body) < length:
        body += incoming.read(length - len(body))
    return body.decode()


def send(text):
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


del threading.Thread.start
incoming = sys.stdin.buffer.raw
ThreadlessServer.first_extent = Extent.USED  # as in a browser
sys.exit(ThreadlessServer(arrived, take, send).run())
