"""The workbench's requests. The page holds the model's text; the server keeps only results, and those in memory."""

from dataclasses import asdict
from importlib.resources import files
from pathlib import PurePosixPath
from typing import Any

from flask import Blueprint, Flask, Response, abort, request
from pydantic import BaseModel, Field, ValidationError
from werkzeug.exceptions import HTTPException

from results.language import Language
from results.messages import translate_message
from sprengel.ui import outcomes
from sprengel.ui.editing import with_comments_of
from sprengel.ui.edits import Edit, edited
from sprengel.ui.form import Shown, suggestions
from sprengel.ui.guards import LARGEST_UPLOAD, REPORT_POLICY, guard
from sprengel.ui.jobs import Job, Jobs, Task
from sprengel.ui.kinds import kind_cards, starting_text
from sprengel.ui.opening import TOO_LARGE, Opened, open_bytes
from sprengel.ui.preview import preview
from sprengel.ui.words import page_words, word
from structures.errors import InputError

# Stated here, since Windows takes these from a registry that other programs change.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class _Editing(BaseModel):
    text: str
    edits: list[Edit] = Field(default=[], max_length=200)
    member: str = Field(default="", max_length=200)
    numbered: bool = False


class _Order(BaseModel):
    task: Task
    text: str
    name: str = Field(max_length=300, pattern=r"\.toml$")


def create_app(
    token: str, port: int, jobs: Jobs, opened: Opened | None = None, language: Language | None = None
) -> Flask:
    """`opened` and `language` are those of the command line."""
    app = Flask(__name__, static_folder=None)
    guard(app, token, port)
    for routes in (_page(opened, language), _model(), _results(jobs)):
        app.register_blueprint(routes, url_prefix=f"/{token}")
    app.register_error_handler(InputError, _refusal)
    app.register_error_handler(ValidationError, lambda _: _failure(400))
    app.register_error_handler(HTTPException, lambda error: _failure(error.code))
    return app


def _language() -> Language:
    return "ru" if request.args.get("lang") == "ru" else "en"


def _refusal(error: InputError) -> tuple[Shown, int]:
    return {"error": translate_message(str(error), _language())}, 422


def _failure(status: int) -> tuple[Any, int]:
    if status == 403:
        return Response(
            f"{word('page', 'forbidden', 'en')}\n{word('page', 'forbidden', 'ru')}\n", mimetype="text/plain"
        ), status
    message = translate_message(TOO_LARGE, _language()) if status == 413 else word("page", "failed", _language())
    return {"error": message}, status


def _page(opened: Opened | None, language: Language | None) -> Blueprint:
    routes = Blueprint("page", __name__)
    shipped = {file.name: file for file in (files("sprengel.ui") / "static").iterdir()}

    @routes.get("/")
    @routes.get("/static/<name>")
    def static(name: str = "index.html") -> Response:
        file = shipped.get(name) or abort(404)
        return Response(file.read_bytes(), mimetype=_MEDIA_TYPES.get(PurePosixPath(name).suffix))

    @routes.get("/start")
    def start() -> Shown:
        return {
            "largest_upload": LARGEST_UPLOAD,
            "language": language,
            "opened": opened and asdict(opened),
            "words": {"en": page_words("en"), "ru": page_words("ru")},
            "suggestions": suggestions(),
        }

    @routes.get("/kinds")
    def kinds() -> Shown:
        return {"kinds": kind_cards(_language())}

    return routes


def _model() -> Blueprint:
    routes = Blueprint("model", __name__)

    @routes.get("/kinds/<kind>")
    def new(kind: str) -> Shown:
        return {"name": "crane.toml", "text": starting_text(kind, _language())}

    @routes.post("/open")
    def open_file() -> Shown:
        return asdict(open_bytes(request.get_data(), request.args.get("name", "")))

    @routes.post("/preview")
    def edit() -> Shown:
        asked = _Editing.model_validate_json(request.get_data())
        text = asked.text
        for change in asked.edits:
            text = edited(text, change)
        return {"text": text} | preview(text, _language(), asked.member, asked.numbered)

    return routes


def _results(jobs: Jobs) -> Blueprint:
    routes = Blueprint("results", __name__)

    def finished(key: str, task: Task | None = None) -> Job:
        job = jobs.get(key)
        return job if job and job.state == "done" and task in (None, job.task) else abort(404)

    @routes.post("/jobs")
    def order() -> Shown:
        asked = _Order.model_validate_json(request.get_data())
        return {"job": jobs.start(asked.task, asked.text, asked.name)}

    @routes.get("/jobs/<key>")
    def follow(key: str) -> Shown:
        job = jobs.get(key) or abort(404)
        state = job.state
        if state == "done":
            shown = outcomes.outcome(job, _language())
            if shown.get("best"):
                shown["best"] = with_comments_of(job.text, shown["best"])
            return {"state": state} | shown
        if state == "refused":
            return {"state": state, "error": translate_message(job.outcome, _language())}
        return {"state": state, "progress": job.progress}

    @routes.delete("/jobs/<key>")
    def cancel(key: str) -> Shown:
        (jobs.get(key) or abort(404)).cancel()
        return {}

    @routes.get("/jobs/<key>/mosaics/<layer>")
    def mosaic(key: str, layer: str) -> Shown:
        return {"drawing": outcomes.mosaic(finished(key, "assess").outcome, layer, _language())}

    @routes.get("/jobs/<key>/member")
    def member(key: str) -> Shown:
        return {"html": outcomes.member_html(finished(key, "assess").outcome, request.args.get("id", ""), _language())}

    @routes.get("/jobs/<key>/files/<name>")
    def download(key: str, name: str) -> Response:
        content = outcomes.job_file(finished(key), name, _language()) or abort(404)
        if name.endswith(".html"):
            return Response(content, mimetype="text/html", headers={"Content-Security-Policy": REPORT_POLICY})
        return Response(content, mimetype="application/octet-stream")

    return routes
