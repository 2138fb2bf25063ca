"""What `flexoffice --help` says."""

from difflib import get_close_matches
from importlib import metadata

COMMANDS = {
    "demo": ("Make a sample book and serve it", "demo"),
    "init": ("Create or upgrade the store", "init"),
    "load": ("Load a file, all of it or none", "load trades trades.csv"),
    "eod": ("Close each open business day", "eod --through 2025-06-30"),
    "report": ("Print or save a report", "report cash --date 2025-06-30"),
    "serve": ("Serve the web admin", "serve --port 8000"),
}


def overview() -> str:
    lines = ["flexoffice, the back office for FLEX options", ""]
    for name, (purpose, example) in COMMANDS.items():
        lines.append(f"  {name:<10} {purpose:<44} flexoffice {example}")
    lines += [
        "",
        "'flexoffice COMMAND --help' describes a command.",
        "'flexoffice help --commands' lists Django's own commands as well.",
    ]
    return "\n".join(lines)


def version() -> str:
    return f"flexoffice {metadata.version('flexoffice')}"


def unknown_command(name: str) -> str:
    guess = "".join(f" Did you mean '{near}'?" for near in get_close_matches(name, COMMANDS, n=1))
    return f"There is no command '{name}'.{guess} 'flexoffice --help' lists them."
