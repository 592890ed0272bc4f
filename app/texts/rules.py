"""What a detailing rule is called."""

_LIMITS = {"least": "minimum", "most": "maximum"}


def rule_in_words(name: str) -> str:
    """`most_hoop_spacing` as "maximum hoop spacing"."""
    first, *others = name.split("_")
    return " ".join([_LIMITS.get(first, first), *others])
