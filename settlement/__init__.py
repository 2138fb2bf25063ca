"""The FLEX book: its rules, tables, services and doors."""
