"""The web admin: a thin door onto the services and the reports."""

from settlement.admin import book_lists, reference_lists
from settlement.admin.sites import site

__all__ = ["book_lists", "reference_lists", "site"]
