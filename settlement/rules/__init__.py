"""The rulebook as pure functions on frozen values. Nothing here knows of a database."""
