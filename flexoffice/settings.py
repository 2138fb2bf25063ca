"""Django's settings. The environment variables are described in docs/commands.md."""

from pathlib import Path
from typing import Any

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from flexoffice.home import home_folder, read_key

django_stubs_ext.monkeypatch()
env = environ.Env()

FLEXOFFICE_HOME = home_folder()
FLEXOFFICE_DEMO = env.bool("FLEXOFFICE_DEMO", default=False)
SECRET_KEY = read_key(FLEXOFFICE_HOME)
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("FLEXOFFICE_HOSTS", default=[])]


def _database(url: str) -> dict[str, Any]:
    if not url:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": FLEXOFFICE_HOME / "flexoffice.sqlite3",
            "OPTIONS": {
                # Writers queue for the lock up front; readers go on while one of them works.
                "transaction_mode": "IMMEDIATE",
                "timeout": 120,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA cache_size=-65536",
            },
        }
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(
            "DATABASE_URL must look like postgresql://user:password@host/name. "
            "Unset it to use SQLite."
        )
    return {**env.db_url_config(url), "CONN_HEALTH_CHECKS": True}


DATABASES = {"default": _database(env.str("DATABASE_URL", default=""))}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", default="") or None
CELERY_TASK_ALWAYS_EAGER = CELERY_BROKER_URL is None
CELERY_TASK_EAGER_PROPAGATES = True
CELERY_TASK_IGNORE_RESULT = True
# A close is safe to repeat, so a task whose worker dies is delivered again.
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_DEFAULT_QUEUE = env.str("FLEXOFFICE_QUEUE", default="flexoffice")

INSTALLED_APPS = [
    "settlement",
    "unfold",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "flexoffice.urls"
WSGI_APPLICATION = "flexoffice.wsgi.application"

_PACKAGE = Path(__file__).resolve().parent
# The wheel carries the templates inside the package; a checkout has them beside it.
_TEMPLATES = _PACKAGE / "templates"
if not _TEMPLATES.is_dir():
    _TEMPLATES = _PACKAGE.parent / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_TEMPLATES],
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

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

TIME_ZONE = "America/New_York"
USE_TZ = True
USE_I18N = False
FORMAT_MODULE_PATH = "flexoffice.formats"

UNFOLD = {"SITE_TITLE": "flexoffice", "SITE_HEADER": "flexoffice", "SITE_URL": None}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["stderr"], "level": "ERROR"},
}
