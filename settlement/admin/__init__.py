"""The web admin: every table can be browsed, and none edited."""

from typing import Any

from django.apps import apps
from django.contrib import admin
from django.http import HttpRequest
from unfold.admin import ModelAdmin


class ReadOnlyAdmin(ModelAdmin):
    def get_list_display(self, request: HttpRequest) -> list[Any]:
        return [field.name for field in self.model._meta.fields][:9]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


admin.site.register(list(apps.get_app_config("settlement").get_models()), ReadOnlyAdmin)
