"""The peer: django-import-export, loading the same rows into one model, with no rule checked."""

import os
import sys
from pathlib import Path

import django
import environ
from django.conf import settings


def main(path, folder, mode):
    url = os.environ.get("DATABASE_URL") or f"sqlite:///{folder}/peer.sqlite3"
    settings.configure(
        DATABASES={"default": environ.Env.db_url_config(url)}, INSTALLED_APPS=[__package__]
    )
    django.setup()

    import tablib
    from django.db import connection, models
    from import_export.resources import modelresource_factory

    dataset = tablib.Dataset().load(Path(path).read_text(), format="csv")
    columns = {
        name: models.CharField(max_length=40, primary_key=name == "trade_id")
        for name in dataset.headers
    }
    meta = type("Meta", (), {"app_label": "benchmarks"})
    model = type("Trade", (models.Model,), {**columns, "Meta": meta, "__module__": __name__})
    with connection.schema_editor() as editor:
        editor.create_model(model)
    options = {"import_id_fields": ["trade_id"]}
    if mode == "bulk":
        options |= {"use_bulk": True, "force_init_instance": True, "skip_diff": True}
    modelresource_factory(model, meta_options=options)().import_data(dataset, raise_errors=True)
    assert model.objects.count() == len(dataset)


if __name__ == "__main__":
    main(*sys.argv[1:])
