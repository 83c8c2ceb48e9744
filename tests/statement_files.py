"""Reads the files of statements with their verdicts, which are in `commands/check`."""

from places import ROOT


def lines_of(name):
    lines = (ROOT / "tests" / "commands" / "check" / name).read_text().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def parts_of(line):
    """Return the verdict, the statement and the keyword arguments of `check` that a line gives."""
    verdict, statement, given = map(str.strip, line.split("|"))
    options = {}
    for option in filter(None, map(str.strip, given.split(";"))):
        name, _, text = option.removeprefix("--").partition(" ")
        if name == "where-defined":
            options["where_defined"] = True
        elif name == "work":
            options["work"] = int(text)
        else:
            options.setdefault(name, []).append(text)
    return verdict, statement, options
