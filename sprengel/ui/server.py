"""The workbench on a port of this computer."""

import logging
import secrets
import socket

from waitress.server import create_server

from results.language import Language
from sprengel.ui.app import create_app
from sprengel.ui.guards import LARGEST_UPLOAD, LOOPBACK
from sprengel.ui.jobs import Jobs
from sprengel.ui.opening import Opened
from structures.errors import InputError

USUAL_PORT = 8642
"""A browser keeps the unsaved draft by port, so the same one is taken whenever it is free."""


class Workbench:
    """It listens from the moment that it is made, and answers within `serve`."""

    def __init__(self, port: int | None = None, opened: Opened | None = None, language: Language | None = None) -> None:
        listener, token = _listen(port), secrets.token_urlsafe(24)
        port = listener.getsockname()[1]
        self.address = f"http://{LOOPBACK}:{port}/{token}/"
        self._jobs = Jobs()
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        # Buffers this large never spill into temporary files. Up to them, the refusal of an upload is our own.
        buffer = 2 * LARGEST_UPLOAD
        self._server = create_server(
            create_app(token, port, self._jobs, opened, language),
            sockets=[listener],
            threads=6,
            max_request_body_size=buffer,
            inbuf_overflow=buffer,
            outbuf_overflow=16 * buffer,
        )

    def serve(self) -> None:
        """Until Ctrl+C."""
        try:
            self._server.run()
        finally:
            self._jobs.cancel_all()


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError:
        if port is None:
            return _listen(0)
        raise InputError(f"port {port} is in use or not allowed. Choose another, or leave --port out.") from None
