"""Opens the reader's browser without putting the token where other users can read it.

Jupyter passes the token in a private file, which a snap browser or one outside WSL cannot read.
Its remedy is to pass an address, but a command line is public. So ours holds only a ticket.
"""

import os
import secrets
import webbrowser
from pathlib import Path
from threading import Thread

from tornado.web import Application, RequestHandler

SOCKET_TABLES = [Path("/proc/net/tcp"), Path("/proc/net/tcp6")]
ROOT_USER = 0  # Can read the token anyway, and relays the connections from outside WSL.


def from_another_user(client_port: int, server_port: int) -> bool:
    """Tell whether Linux lists the client's end of a connection under someone else's name."""
    for table in filter(Path.exists, SOCKET_TABLES):
        for row in table.read_text().splitlines()[1:]:
            _, local, remote, _, _, _, _, owner, *_ = row.split()
            ports = [int(end.rpartition(":")[2], 16) for end in (local, remote)]
            if ports == [client_port, server_port] and int(owner) not in (os.getuid(), ROOT_USER):
                return True
    return False


def open_with_ticket(application: Application, host: str, port: int, page: str, token: str) -> None:
    """Send the browser to an address that leads to ``page``, and adds the token once only."""
    ticket, unused = f"/open/{secrets.token_hex(24)}", [f"?token={token}"]

    class Ticket(RequestHandler):
        def get(self) -> None:
            _, client_port = self.request.connection.context.address  # type: ignore[union-attr]
            admitted = unused and not from_another_user(client_port, port)
            self.redirect(page + unused.pop() if admitted else page)

    application.add_handlers(host, [(ticket, Ticket)])
    # A text browser holds its thread until the reader quits it.
    Thread(target=webbrowser.open, args=[f"http://{host}:{port}{ticket}"], daemon=True).start()
