"""Starts the service and the provider on 127.0.0.1, or runs the service's tests."""

import argparse
import contextlib
import os
import secrets
import shutil
import signal
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any

import django
from django.contrib.auth import get_user_model
from django.contrib.staticfiles.handlers import StaticFilesHandler
from django.core.management import call_command
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application

from . import page, provider
from .keys import write_keys


def prepare(data: Path, port: int, provider_port: int) -> None:
    """Fill an empty folder, and point the settings at it, whatever the environment said."""
    os.environ |= {
        "DJANGO_SETTINGS_MODULE": "service.settings",
        "SERVICE_URL": f"http://127.0.0.1:{port}",
        "SERVICE_DATA": str(data),
        "SERVICE_SECRET": secrets.token_hex(),
        "DEVELOPMENT_PROVIDER_URL": f"http://127.0.0.1:{provider_port}",
    }
    write_keys(data)
    write_keys(data / "development")
    (data / "providers").mkdir()
    (data / "providers/development.xml").write_text(provider.metadata(data), "utf-8")
    django.setup()


def listen(port: int, application: Any) -> ThreadedWSGIServer:
    """A server that only this computer can reach."""
    try:
        server = ThreadedWSGIServer(("127.0.0.1", port), WSGIRequestHandler)
    except OSError as error:
        sys.exit(f"Port {port} cannot be used: {error}. Choose others with --ports.")
    server.set_app(application)
    return server


def serve(port: int, provider_port: int) -> None:
    """Run both servers until you stop them."""
    call_command("migrate", verbosity=0)
    password = secrets.token_urlsafe(9)
    get_user_model().objects.create_superuser("staff", password=password)
    threading.Thread(
        target=listen(provider_port, page.application).serve_forever, daemon=True
    ).start()
    service = listen(port, StaticFilesHandler(get_wsgi_application()))
    print(f"Open http://127.0.0.1:{port}/ in a browser. Press Ctrl-C to stop.")
    print(f"The admin is at /admin/, for the user staff with the password {password}", flush=True)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with contextlib.suppress(KeyboardInterrupt):
        service.serve_forever()


def main() -> None:
    """Everything that a run stores is deleted at its end."""
    parser = argparse.ArgumentParser(prog="start.py", description=__doc__)
    parser.add_argument("task", nargs="?", choices=["serve", "test"], default="serve")
    parser.add_argument(
        "--ports", nargs=2, type=int, default=[8000, 8001], metavar=("SERVICE", "PROVIDER")
    )
    arguments = parser.parse_args()
    if not shutil.which("xmlsec1"):
        sys.exit("pysaml2 needs the program xmlsec1. Install your system's package of that name.")
    with tempfile.TemporaryDirectory() as data:
        prepare(Path(data), *arguments.ports)
        if arguments.task == "test":
            call_command("test", "service")
        else:
            serve(*arguments.ports)


if __name__ == "__main__":
    main()
