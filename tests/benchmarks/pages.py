"""Prints, as JSON, the median seconds that the dashboard and each list take on the store in hand."""

import json
import statistics
import time

import django


def main():
    django.setup()

    from django.contrib.auth.models import User
    from django.test import Client

    from settlement.admin import site
    from settlement.admin.blocks import list_url, url

    client = Client(SERVER_NAME="localhost")
    user, _ = User.objects.get_or_create(username="benchmark", is_superuser=True)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    pages = {"dashboard": url("index")} | {m._meta.model_name: list_url(m) for m in site._registry}

    def seconds(address):
        start = time.perf_counter()
        assert client.get(address).status_code == 200
        return time.perf_counter() - start

    print(
        json.dumps({n: statistics.median(seconds(a) for _ in range(9)) for n, a in pages.items()})
    )


if __name__ == "__main__":
    main()
