import io

import pandas
import pytest
from conftest import EXAMPLES, program

import twobody
from twobody import InputError

MARKET = EXAMPLES / "instances" / "market.txt"


def test_paths_open_files_and_text_give_the_same_instance():
    market = twobody.read(MARKET)
    with open(MARKET) as text, open(MARKET, "rb") as raw:
        assert twobody.read(text) == twobody.read(raw) == twobody.read(str(MARKET)) == market
    assert twobody.parse(market.text("json").encode("utf-16")) == market
    assert twobody.read(pandas.read_csv(io.StringIO(market.text("csv")))) == market


@pytest.mark.parametrize("content", [None, b"hospital h: a\n", b"\xff\0\1"])
def test_a_bad_file_raises_the_programs_message(tmp_path, content):
    path = tmp_path / "bad.txt"
    if content:
        path.write_bytes(content)
    with pytest.raises(InputError) as caught:
        twobody.read(path)
    assert f"error: {caught.value}\n" == program("solve", path).stderr


def test_numbered_lists_in_columns_are_not_taken_for_a_matrix():
    students = pandas.DataFrame({1: [1, 0], 2: [0, 1]})
    hospitals = pandas.DataFrame({0: [1, 2], 1: [2, 1]})
    with pytest.raises(InputError, match="each column may be a list"):
        twobody.read(students=students, hospitals=hospitals)
