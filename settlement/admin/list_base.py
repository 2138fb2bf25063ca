"""What every list shares: it is read-only, for superusers too, and quick at any size."""

from collections.abc import Callable, Iterable
from functools import cached_property
from tempfile import TemporaryFile
from typing import Any, ClassVar

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.utils import unquote
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.db.models import Model, QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, QueryDict
from django.urls import URLPattern, path
from django.utils.html import format_html
from unfold.admin import ModelAdmin
from unfold.contrib.filters.admin import TextFilter

from settlement.admin import blocks
from settlement.admin.blocks import Button
from settlement.models import access
from settlement.reports.formats import WRITERS
from settlement.reports.report import Report


class NearPaginator(Paginator[Any]):
    """Counts only a little way past the page in hand: a full count reads the whole table."""

    template_name = "flexoffice/pagination.html"
    number = 1

    @property
    def _horizon(self) -> int:
        return (self.number + 19) * self.per_page

    @cached_property
    def count(self) -> int:
        rows: Any = self.object_list
        return int(rows.order_by()[: self._horizon + 1].count())

    def position(self) -> str:
        first, last = (
            (self.number - 1) * self.per_page + 1,
            min(self.number * self.per_page, self.count),
        )
        total = f"more than {self._horizon:,}" if self.count > self._horizon else f"{self.count:,}"
        return f"Rows {first:,} to {last:,} of {total}" if self.count else "No rows"


def exactly(title: str, *fields: str) -> type[TextFilter]:
    """A filter that is typed: a drop-down of a thousand classes would be slow and no easier."""

    def queryset(self: Any, request: HttpRequest, rows: QuerySet[Any]) -> QuerySet[Any]:
        if not self.value():
            return rows
        text = self.value().strip()
        found = rows.none()
        for field in fields:
            found |= rows.filter(**{f"{field}__in": {text, text.upper()}})
        return found

    members = {"title": title, "parameter_name": title.replace(" ", "_"), "queryset": queryset}
    return type("Exactly", (TextFilter,), members)


def column(title: str, value: Callable[[Any], object], order: str | None = None) -> Any:
    @admin.display(description=title, ordering=order)
    def cell(row: Any) -> str:
        found = value(row)
        if blocks.is_number(found):
            return format_html('<span class="fx-figure">{}</span>', blocks.shown(found))
        if type(found) is str and len(found) > 50:
            return format_html('<span class="fx-long">{}</span>', found[:300])
        return blocks.shown(found)

    cell.__name__ = title.replace(" ", "_")
    return cell


def field(name: str, title: str = "") -> Any:
    """A column that shows a stored value, never the row that it points to."""
    plain = name.removesuffix("_id")
    return column(title or plain.replace("_", " "), lambda row: getattr(row, name), plain)


class BookList(ModelAdmin):
    report: ClassVar[Report | None] = None
    """The columns in which the list is exported."""
    detail: ClassVar[Callable[[HttpRequest, Any], HttpResponse] | None] = None
    adds: ClassVar[tuple[str, str] | None] = None
    """The label and the kind of the form that adds a row."""

    change_list_template = "flexoffice/list_tools.html"
    list_display_links = None
    list_filter_submit = True
    list_fullwidth = True
    list_per_page = 50
    list_max_show_all = 0
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    actions = None

    def has_view_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return access.reads_the_book(request.user)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def get_paginator(
        self, request: HttpRequest, queryset: Any, per_page: int, *_: Any, **__: Any
    ) -> Any:
        paginator = NearPaginator(queryset, per_page)
        page = request.GET.get("p", "")
        paginator.number = int(page) if page.isdecimal() and len(page) < 10 else 1
        return paginator

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        changelist = super().get_changelist_instance(request)
        # The theme would otherwise head the page with our partial count, as if it were whole.
        changelist.full_result_count = changelist.result_count
        return changelist

    def get_urls(self) -> list[URLPattern]:
        """Only the routes that read. Django's own that edit are not there at all."""
        name, wrap = f"settlement_{self.opts.model_name}", self.admin_site.admin_view
        urls = [path("", wrap(self.changelist_view), name=f"{name}_changelist")]
        if self.report:
            urls.append(path("export.<str:ending>", wrap(self.export), name=f"{name}_export"))
        if type(self).detail:
            urls.append(path("<path:key>/change/", wrap(self.show), name=f"{name}_change"))
        return urls

    def buttons(self, request: HttpRequest) -> list[Button]:
        found = []
        if self.report:
            name, query = f"settlement_{self.opts.model_name}_export", request.GET.urlencode()
            found += [
                Button(label, f"{blocks.url(name, ending)}?{query}")
                for label, ending in (("Export CSV", "csv"), ("Export xlsx", "xlsx"))
            ]
        if self.adds and access.keeps_the_book(request.user):
            found.append(Button(self.adds[0], blocks.url("enter", self.adds[1]), "primary"))
        return found

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        # A filter form sends its empty boxes too, and Django would search for "".
        given = QueryDict(mutable=True)
        given.update({name: str(value) for name, value in request.GET.items() if value})
        request.GET = given  # type: ignore[assignment]
        title = str(self.opts.verbose_name_plural)
        context: Any = {"buttons": self.buttons(request), "title": title[0].upper() + title[1:]}
        return super().changelist_view(request, context)

    def exported(self, rows: QuerySet[Any]) -> Iterable[Any]:
        return rows

    def export(self, request: HttpRequest, ending: str) -> Any:
        """The rows that the list's search and filters pick, on all of its pages."""
        if self.report is None or ending not in WRITERS:
            raise Http404
        try:
            rows = self.get_changelist_instance(request).queryset
        except IncorrectLookupParameters as error:
            raise BadRequest from error
        file = TemporaryFile()  # noqa: SIM115  The response closes it.
        WRITERS[ending](self.report, self.exported(rows), file)
        file.seek(0)
        return FileResponse(file, as_attachment=True, filename=f"{self.report.name}.{ending}")

    def show(self, request: HttpRequest, key: str) -> HttpResponse:
        detail = type(self).detail
        row = self.has_view_permission(request) and self.get_object(request, unquote(key))
        if not row or detail is None:
            raise Http404
        return detail(request, row)
