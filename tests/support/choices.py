"""Random choices that Hypothesis can shrink."""

from hypothesis import strategies


class Choices:
    """Like `random.Random`, but each choice reads a byte. Shrinking lowers the bytes, and so leads to the
    first of the options, which should be the simplest."""

    def __init__(self, tape):
        self._bytes = iter(tape)

    def random(self):
        return next(self._bytes, 0) / 256

    def randrange(self, *bounds):
        return self.choice(range(*bounds))

    def choice(self, options):
        return options[int(self.random() * len(options))]

    def sample(self, options, count):
        left = list(options)
        return [left.pop(self.randrange(len(left))) for _ in range(count)]


def choices(most):
    """After the `most`, each choice is the first option.

    All are drawn at once. Drawn one by one they take longer, and half of the examples come out the same.
    """
    return strategies.binary(min_size=most, max_size=most).map(Choices)
