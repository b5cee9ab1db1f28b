"""How a side condition fails."""


class Refused(Exception):
    """`rule` names the construct, and then says what should have held."""

    def __init__(self, rule: str) -> None:
        self.rule = rule


def require(condition: bool, rule: str) -> None:
    if not condition:
        raise Refused(rule)
