"""Recording open outcry, calling on a market maker, and opening classes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.http import Http404
from django.utils import timezone

from settlement.admin import blocks
from settlement.admin.actions.base import Action, Data, Result
from settlement.admin.blocks import Block, Note, Table, list_url, row_url
from settlement.admin.forms import DateField, form_of, reason_field, row_fields
from settlement.admin.pages.auctions import auction_blocks, order_blocks
from settlement.files.layouts import TradeRow
from settlement.models import Auction, Role, Trade, access
from settlement.models.fields import choices
from settlement.rules.auctions.orders import INITIATOR, Side
from settlement.rules.terms import Capacity, Effect, Terms
from settlement.services.auctions import orders, outcry, records
from settlement.services.audit import Actor

_LEGS, _RESPONSES = 4, 8


@dataclass
class EntryGrid(Block):
    """Rows of inputs, which belong to the page's form wherever they stand."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]
    hint: str = ""


def _choice(words: Any) -> forms.Field:
    return forms.ChoiceField(choices=[("", ""), *choices(words)])


def _interest() -> dict[str, forms.Field]:
    return {
        "firm": forms.CharField(),
        "account": forms.CharField(),
        "capacity": forms.ChoiceField(choices=[("", ""), *((c.value, c.value) for c in Capacity)]),
        "effect": _choice(Effect),
        "price": forms.CharField(),
        "quantity": forms.CharField(),
    }


def _filled() -> dict[str, forms.Field]:
    return {"g_exemption": forms.BooleanField(label="G"), "filled": forms.CharField()}


def _leg() -> dict[str, forms.Field]:
    strategy = {"side": _choice(Side), "ratio": forms.CharField(), "price": forms.CharField()}
    return row_fields(TradeRow, Terms._fields[:6]) | strategy


# Each grid's title, hint, fields and number of rows.
_GRIDS: dict[str, tuple[str, str, Any, int]] = {
    "order": (
        "Order",
        "For a strategy, the net price.",
        lambda: {"side": _choice(Side), **_interest()},
        1,
    ),
    "leg": ("Series", "Only a strategy's legs need a side, a ratio and a price.", _leg, _LEGS),
    "exotic": ("Asian or Cliquet", "", lambda: row_fields(TradeRow, Terms._fields[6:]), 1),
    "response": (
        "The crowd, in the order in which it spoke",
        "Give one turn to those who spoke at once. Filled is what was reported as traded.",
        lambda: {"sequence": forms.CharField(label="Turn"), **_interest(), **_filled()},
        _RESPONSES,
    ),
    "cross": ("Cross", "Only if the broker crossed the order.", lambda: _interest() | _filled(), 1),
}


class RecordOutcry(Action):
    allowed = access.restates_prices
    submit, checks_first = "Record", True
    lead = "Record what happened. If it broke the priority rules, the trades are held for review."

    @cached_property
    def waiting(self) -> Auction | None:
        number = self.request.GET.get("auction", "")
        if number and not number.isdecimal():
            raise Http404
        return records.find_auction(int(number)) if number else None

    @property
    def grids(self) -> list[str]:
        return ["response", "cross"] if self.waiting else list(_GRIDS)

    def heading(self) -> str:
        return "Record open outcry"

    def cancel_url(self) -> str:
        return list_url(Auction)

    def subject(self) -> list[Block]:
        return order_blocks(self.waiting, records.order_of(self.waiting)) if self.waiting else []

    def initial(self) -> Data:
        return {"trade_date": timezone.localdate()}

    def form_class(self) -> type[forms.Form]:
        fields: dict[str, forms.Field] = {
            "trade_date": DateField(),
            "trade_time": forms.CharField(help_text="US Eastern, such as 13:05:00"),
            "seconds": forms.CharField(help_text="How long the crowd had to respond"),
        }
        for grid in self.grids:
            _, _, make, rows = _GRIDS[grid]
            for row in range(rows):
                for name, field in make().items():
                    field.required, field.label = False, field.label or name.capitalize()
                    field.widget.is_required = False
                    field.widget.attrs |= {
                        "form": "action",
                        "aria-label": f"{field.label}, {grid} {row + 1}",
                    }
                    fields[f"{grid}-{row}-{name}"] = field
        return form_of(**fields)

    def inputs(self, form: forms.Form) -> list[Block]:
        found: list[Block] = []
        for grid in self.grids:
            title, hint, make, count = _GRIDS[grid]
            rows = [[form[f"{grid}-{row}-{name}"] for name in make()] for row in range(count)]
            found.append(EntryGrid(title, [str(field.label) for field in rows[0]], rows, hint))
        return found

    def perform(self, data: Data, actor: Actor) -> Result:
        auction = outcry.record_outcry(self._document(data), actor)
        compared = [one for one in auction_blocks(auction)[2:-1] if one.title != "Responses"]
        trades = Trade.objects.filter(source=auction.source) if auction.source else []
        findings = sorted({(rule, text) for trade in trades for rule, text in trade.findings})
        held: Block = Table("The trades will be held", ("rule", "finding"), findings)
        if not findings:
            held = Note("", [auction.outcome], "good")
        return Result(
            f"Recorded. {auction.outcome}", row_url(Auction, auction.pk), [*compared, held]
        )

    def _document(self, data: Data) -> Data:
        def rows(grid: str) -> list[Data]:
            _, _, make, count = _GRIDS[grid]
            typed = ({n: data.get(f"{grid}-{row}-{n}") for n in make()} for row in range(count))
            kept = ({n: str(value) for n, value in row.items() if value} for row in typed)
            return [row for row in kept if row]

        document: Data = {name: str(data[name]) for name in ("trade_date", "trade_time", "seconds")}
        document["responses"] = [{"id": str(n), **row} for n, row in enumerate(rows("response"), 1)]
        document["cross"] = next(iter(rows("cross")), None)
        document["fills"] = [
            {"contra": row.get("id", INITIATOR), "quantity": filled}
            for row in filter(None, (*document["responses"], document["cross"]))
            if (filled := row.pop("filled", "0")) != "0"
        ]
        if self.waiting:
            return document | {"auction_id": self.waiting.pk}
        legs = [leg | next(iter(rows("exotic")), {}) for leg in rows("leg")]
        what = (
            {"strategy": legs}
            if len(legs) != 1
            else {"series": {n: legs[0].get(n) for n in Terms._fields}}
        )
        return document | {"order": next(iter(rows("order")), {}) | what}


class CallMarketMaker(Action):
    submit = "Record the call"
    lead = "Rule 5.75(b)(1): for when nobody else in the crowd responds."

    @staticmethod
    def allowed(user: Any) -> bool:
        return access.has_role(user, Role.OFFICIAL)

    def heading(self) -> str:
        return f"Call on a market maker in auction {self.key}"

    def cancel_url(self) -> str:
        return row_url(Auction, self.key)

    def form_class(self) -> type[forms.Form]:
        firms = sorted(records.market_makers(records.find_auction(int(self.key)).option_class_id))
        firm = forms.ChoiceField(
            choices=[(f, f) for f in firms], help_text="Appointed in the class"
        )
        return form_of(firm=firm, reason=reason_field())

    def perform(self, data: Data, actor: Actor) -> Result:
        outcry.call_market_maker(int(self.key), data["firm"], actor)
        return Result(f"The call on {data['firm']} is recorded.", self.cancel_url())


class OpenClasses(Action):
    allowed = access.keeps_the_book
    submit = "Open"
    lead = "Rule 5.71: open a class once its underlying has traded, or its index has a value."

    def heading(self) -> str:
        return "Open classes for today's auctions"

    def form_class(self) -> type[forms.Form]:
        return form_of(classes=forms.CharField(help_text="Separated by commas"))

    def perform(self, data: Data, actor: Actor) -> Result:
        opened = orders.open_classes(data["classes"].split(","), actor)
        return Result(f"Newly open: {', '.join(opened) or 'none'}.", blocks.list_url(Auction))
