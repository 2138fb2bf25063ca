"""The web admin: a thin door onto the services and the reports."""

from settlement.admin import auction_list, book_lists, reference_lists
from settlement.admin.sites import site

__all__ = ["auction_list", "book_lists", "reference_lists", "site"]
