"""Only the page that this run of the program served may use it, and only from this computer."""

import secrets

from flask import Flask, Response, abort, request

LOOPBACK = "127.0.0.1"
LARGEST_UPLOAD = 16 * 2**20
"""Bytes; five times the file of the largest model that can be assessed."""

_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
REPORT_POLICY = "sandbox allow-scripts allow-modals; frame-ancestors 'none'"
"""A report has scripts and a policy of its own. The sandbox keeps it apart from the workbench."""


def guard(app: Flask, token: str, port: int) -> None:
    """The token is the first part of every path. A cookie would be sent to every other port of this computer too."""
    suffix = "" if port == 80 else f":{port}"
    hosts = (LOOPBACK + suffix, "localhost" + suffix)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_UPLOAD

    @app.before_request
    def admit() -> None:
        # Another name that resolves to loopback is how a web site would reach this server (DNS rebinding).
        host = request.headers.get("Host", "").lower()
        if host not in hosts or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403)
        is_from_elsewhere = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        if is_from_elsewhere and request.headers.get("Sec-Fetch-Mode") != "navigate":
            abort(403)
        if not secrets.compare_digest(request.path.split("/")[1].encode(), token.encode()):
            abort(403)

    @app.after_request
    def confine(response: Response) -> Response:
        response.headers.setdefault("Content-Security-Policy", _PAGE_POLICY)
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Cache-Control"] = "no-store"
        return response
