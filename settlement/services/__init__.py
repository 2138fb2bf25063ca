"""Every write to the book. Each call is one transaction, with its audit entry."""
