"""Errors that a user can put right. Every door shows them as messages, never as tracebacks."""


class Refusal(Exception):
    """The request was refused and nothing changed. The message says what to do."""
