"""A number with its noun, in the singular for one."""


def plural(count: int, noun: str, nouns: str = "") -> str:
    """Such as "1 belt" or "2 belts". `nouns` is for a plural that is not made by an s at the end."""
    return f"{count} {noun if count == 1 else nouns or f'{noun}s'}"


def years_words(years: float) -> str:
    """An age or a period."""
    return "1 year" if f"{years:g}" == "1" else f"{years:g} years"
