"""The warning and error codes. Each has a line in `codes.txt`: the code, a colon, its meaning."""

from importlib.resources import files


def meanings() -> dict[str, str]:
    lines = files(__package__).joinpath("codes.txt").read_text("utf-8").splitlines()
    parts = (line.partition(": ") for line in sorted(lines) if line)
    return {code: meaning for code, _, meaning in parts}


def as_markdown() -> str:
    rows = "".join(f"| `{code}` | {meaning} |\n" for code, meaning in meanings().items())
    return (
        "<details><summary>Warning and error codes</summary>\n\n"
        "Each error, warning and reason has one of these as its `code`. New codes may appear.\n\n"
        f"| Code | Meaning |\n| --- | --- |\n{rows}\n</details>\n"
    )
