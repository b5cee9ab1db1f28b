import random

import pytest

from cedille.project.options import parse_options

GOOD = '-- A comment.\nimport-directories\n  = "lib" "../other place" .\nverbose = false.\ncolumns = 80.\n'


def test_reads_the_directories_and_passes_over_other_options():
    options = parse_options(GOOD)
    assert (options.directories, options.error) == (("lib", "../other place"), None)


@pytest.mark.parametrize(
    ("text", "marked", "cause"),
    [
        ('import-directories = "lib" "open', '"open', "never closed"),
        ('import-directories = "lib"', '"lib"', "must end with `.`"),
        ('import-directories = "lib" src .', "src", "double quotes"),
        ('import-directories = "lib" .\nverbose true .', "true", "expected `=`"),
        ('a = b\nimport-directories = "lib" .', "=", "before the next option"),
        ('% import-directories = "lib" .', "%", "name of an option"),
    ],
)
def test_a_broken_file_has_one_error_and_keeps_its_directories(text, marked, cause):
    options = parse_options(text)
    start, end, message = options.error
    assert (text[start:end], options.directories) == (marked, ("lib",))
    assert cause in message


def test_any_text_gives_directories_from_it_or_an_error_inside_it():
    rng = random.Random(1)
    for _ in range(3_000):
        characters = list(GOOD)
        for _ in range(rng.randint(1, 6)):
            characters[rng.randrange(len(characters))] = rng.choice(
                ['"', ".", "=", "\n", "\r", "-", "\0", "𝒌", ""]
            )
        text = "".join(characters)
        options = parse_options(text)
        assert all(f'"{each}"' in text and "\0" not in each for each in options.directories)
        assert options.error is None or 0 <= options.error[0] < options.error[1] <= len(text)
