"""The model's facts, as a user's files would spell them."""

from decimal import Decimal

from tests.simulation.model import Series


def text(number, percent=False):
    return f"{Decimal(number.numerator) / number.denominator:f}{'%' if percent else ''}"


def columns(series):
    return dict(zip(Series._fields[:5], series, strict=False)) | {"strike": text(series.strike)}


def symbol(series):
    digit = (1 if series.settlement in ("am", "physical") else 3) + (series.style == "european")
    letter, mills = series.type[0].upper(), int(series.strike * 1000)
    return f"{digit}{series.underlying}{series.expiration:%y%m%d}{letter}{mills:08}"


def trade_row(trade):
    return columns(trade.terms) | {
        "trade_id": trade.id,
        "trade_date": trade.day,
        "mechanism": "outcry" if trade.outcry else "electronic",
        "strike": text(trade.terms.strike, trade.percent),
        "price": text(trade.price, trade.percent),
        "quantity": trade.quantity,
        "buyer": trade.buyer[0],
        "buyer_account": trade.buyer[1],
        "seller": trade.seller[0],
        "seller_account": trade.seller[1],
        "start_date": trade.terms.start,
        "strategy_id": trade.strategy,
    }
