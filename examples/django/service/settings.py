"""The settings, which are the same in development and in production.

Three environment variables differ between the two:

SERVICE_URL: the address at which citizens reach the service, with no final slash.
SERVICE_SECRET: Django's secret key.
SERVICE_DATA: a folder with the service's `key.pem` and `certificate.pem`, the database, and a
    folder `providers`. The service trusts each identity provider whose metadata is in that folder.
"""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import saml2
from django.core.exceptions import ImproperlyConfigured
from saml2.saml import NAMEID_FORMAT_TRANSIENT
from saml2.xmldsig import DIGEST_SHA256, SIG_RSA_SHA256

import spid_attrs

POLICY: spid_attrs.LoginPolicy = spid_attrs.LoginPolicy.from_json(
    (Path(__file__).parents[1] / "policy.json").read_bytes()
)
if POLICY.acr_to_request is None:
    raise ImproperlyConfigured("policy.json needs a `level`, because every SPID request has one")

SERVICE_URL: str = os.environ["SERVICE_URL"]
SERVICE_DATA: Path = Path(os.environ["SERVICE_DATA"])
SECRET_KEY: str = os.environ["SERVICE_SECRET"]
ALLOWED_HOSTS: list[str | None] = [urlsplit(SERVICE_URL).hostname]

# Only a service on this computer may do without HTTPS.
SESSION_COOKIE_SECURE: bool = ALLOWED_HOSTS != ["127.0.0.1"]
CSRF_COOKIE_SECURE: bool = SESSION_COOKIE_SECURE
# A real provider posts its answer from another site, and the cookie must come with it.
SAML_SESSION_COOKIE_SAMESITE: str = "None" if SESSION_COOKIE_SECURE else "Lax"
SESSION_EXPIRE_AT_BROWSER_CLOSE: bool = True

AUTH_USER_MODEL: str = "service.Account"
AUTHENTICATION_BACKENDS: list[str] = [
    "service.backends.SpidBackend",
    "django.contrib.auth.backends.ModelBackend",  # for the staff's passwords
]
LOGIN_URL: str = "/"
LOGIN_REDIRECT_URL: str = "/account/"
LOGOUT_REDIRECT_URL: str = "/"

SAML_DEFAULT_BINDING: str = saml2.BINDING_HTTP_REDIRECT
SAML_CSP_HANDLER: str = ""
SAML_CONFIG: dict[str, Any] = {
    "entityid": f"{SERVICE_URL}/saml2/metadata/",
    "key_file": str(SERVICE_DATA / "key.pem"),
    "cert_file": str(SERVICE_DATA / "certificate.pem"),
    "metadata": {"local": [str(SERVICE_DATA / "providers")]},
    # Without this, pysaml2 logs each attribute that it has no name for, value included.
    "allow_unknown_attributes": True,
    "service": {
        "sp": {
            "endpoints": {
                "assertion_consumer_service": [
                    (f"{SERVICE_URL}/saml2/acs/", saml2.BINDING_HTTP_POST)
                ]
            },
            "allow_unsolicited": False,
            "want_assertions_signed": True,
            "want_response_signed": False,  # SPID lets a provider sign the Assertion alone
            "authn_requests_signed": True,
            "signing_algorithm": SIG_RSA_SHA256,
            "digest_algorithm": DIGEST_SHA256,
            "name_id_format": NAMEID_FORMAT_TRANSIENT,
            "name_id_policy_format": NAMEID_FORMAT_TRANSIENT,
            # SPID needs this above level 1, and CIE always does.
            "force_authn": True,
            "requested_authn_context": {
                "authn_context_class_ref": [POLICY.acr_to_request],
                "comparison": "minimum",
            },
        }
    },
}

# pysaml2 and djangosaml2 quote the provider's answer in some of their messages, errors included.
# So they are silent here, and our view logs each failure without the citizen's data.
LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {
        "console": {"class": "logging.StreamHandler"},
        "nowhere": {"class": "logging.NullHandler"},
    },
    "root": {"handlers": ["console"], "level": "INFO"},
    "loggers": {
        name: {"handlers": ["nowhere"], "propagate": False}
        for name in ("saml2", "djangosaml2", "xmlschema")
    },
}

# The rest is what every Django project has.
ROOT_URLCONF: str = "service.urls"
LANGUAGE_CODE: str = "it"
STATIC_URL: str = "static/"
DEFAULT_AUTO_FIELD: str = "django.db.models.BigAutoField"
DATABASES: dict[str, Any] = {
    "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": SERVICE_DATA / "accounts.sqlite3"}
}
INSTALLED_APPS: list[str] = [
    "service",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "djangosaml2",
]
MIDDLEWARE: list[str] = [
    "django.middleware.security.SecurityMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "djangosaml2.middleware.SamlSessionMiddleware",
]
TEMPLATES: list[dict[str, Any]] = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
