"""Reading reports. A trader sees only their own firm's rows."""

from collections.abc import Iterable
from typing import Any, ClassVar

from django.db.models import Q, QuerySet
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from settlement.api import shapes
from settlement.api.base import View, any_role, documented
from settlement.api.paging import page, paging_fields
from settlement.errors import NotFound
from settlement.models import Cash, access
from settlement.reports import REPORTS
from settlement.reports.explanations import explain
from settlement.reports.report import Report

_FILTERS = (
    "underlying", "series", "trade_id", "status", "kind", "type", "style", "settlement", "firm",
    "account", "buyer", "seller", "clearing_member", "who", "door", "action", "subject",
)  # fmt: skip
# The columns that name a row's firm. Market data has none, and is open to every trader.
_TRADERS_SEE = {
    "trades": ("buyer", "seller"),
    **dict.fromkeys(("positions", "cash", "deliveries", "transfers"), ("firm",)),
    **dict.fromkeys(("series", "observations", "prices"), ()),
}


def visible(report: Report, rows: Any, firm: str | None) -> Any:
    if firm is None or not _TRADERS_SEE[report.name]:
        return rows
    return rows.filter(Q(*((side, firm) for side in _TRADERS_SEE[report.name]), _connector=Q.OR))


def records(report: Report, rows: list[Any], firm: str | None) -> list[dict[str, Any]]:
    found = [shapes.as_record(report.columns, values) for values in report.rows(rows)]
    for row, record in zip(rows, found, strict=True):
        if isinstance(row, Cash):
            record["id"] = str(row.pk)
        for side in ("buyer", "seller"):
            if firm and record.get(side, firm) != firm:
                record[f"{side}_account"] = None
    return found


class ReportView(View):
    report: ClassVar[Report]
    query: ClassVar[type[shapes.Strict]]

    def read(self) -> Response:
        given = self.query(data=self.request.query_params.dict())
        given.is_valid(raise_exception=True)
        query = given.validated_data
        rows = visible(self.report, self.report.select(query.get("date")), self.own_firm)
        for name in query.keys() & _FILTERS:
            rows = self._where(rows, name, query[name])
        found, following = page(self.request, rows, query)
        return Response({"next": following, "results": records(self.report, found, self.own_firm)})

    def _where(self, rows: Iterable[Any], name: str, value: str) -> Iterable[Any]:
        attribute = str(self.report.columns[name])
        if isinstance(rows, QuerySet):
            return rows.filter(**{attribute.replace(".", "__"): value})
        return (row for row in rows if getattr(row, attribute) == value)


def _report_view(report: Report) -> type[ReportView]:
    filters = {name: s.CharField(required=False) for name in _FILTERS if name in report.columns}
    title = report.name.title()
    query = shapes.shape(
        f"{title}Query", date=s.DateField(required=False), **filters, **paging_fields()
    )

    @documented(
        shapes.page_shape(title, shapes.report_shape(report)()),
        parameters=[query],
        summary=f"The {report.name} report",
    )
    def get(self: ReportView, request: Request) -> Response:
        return self.read()

    allow = {"GET": any_role if report.name in _TRADERS_SEE else access.reads_the_book}
    members = {"report": report, "query": query, "allow": allow, "get": get}
    return type(f"{title}Report", (ReportView,), members)


REPORT_VIEWS = {name: _report_view(report) for name, report in REPORTS.items()}


class Explanation(View):
    allow = {"GET": any_role}

    @documented(shapes.shape("Explanation", steps=shapes.records()))
    def get(self, request: Request, entry: int) -> Response:
        """How a cash entry came about. The cash report gives each entry's `id`."""
        found = visible(REPORTS["cash"], Cash.objects.filter(pk=entry), self.own_firm).first()
        if found is None:
            raise NotFound(f"There is no cash entry {entry} for you to see.")
        return Response({"steps": [step._asdict() for step in explain(found)]})
