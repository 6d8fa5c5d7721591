"""The development provider's page, on which you choose who signs in."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.template import Context, Template

import spid_attrs

from .provider import Provider

FAILURES: dict[int, str] = {
    25: "cancelled",
    22: "consent refused",
    21: "timed out",
    19: "too many wrong passwords",
    20: "no credentials for the level",
    23: "identity suspended",
    30: "wrong type of identity",
}


def application(environ: dict[str, Any], start_response: Callable[..., Any]) -> list[bytes]:
    """Show the choices. Once they are posted, pass the signed answer on to the service."""
    request = WSGIRequest(environ)
    shown = {"service": settings.SERVICE_URL, "asked": "SAMLRequest" in request.GET}
    shown |= {"people": get_args(spid_attrs.TestPerson), "failures": FAILURES}
    if request.method == "POST":
        chosen = request.POST
        shown["answer"] = Provider(settings.SERVICE_DATA).answer(
            request.GET, chosen["who"], int(chosen["level"]), int(chosen.get("failure", 0))
        )
    page = Template(Path(__file__).with_suffix(".html").read_text("utf-8")).render(Context(shown))
    start_response("200 OK", [("Content-Type", "text/html; charset=utf-8")])
    return [page.encode()]
