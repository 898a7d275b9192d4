"""The manual's examples of Python give the output that it shows."""

import doctest
import re
from pathlib import Path

import pytest
from conftest import SOURCE

import twobody

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").rglob("*.md"))]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```pycon" in page.read_text()], ids=lambda page: page.stem
)
def test_a_page(page, tmp_path, monkeypatch):
    text = page.read_text()
    monkeypatch.syspath_prepend(tmp_path)
    # A block that begins with a file's name is that file.
    for content, name in re.findall(r"```python\n(# (\w+\.py)\n.*?)```", text, re.DOTALL):
        Path(name).write_text(content)
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, page.name, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(test)
    assert failed == 0 and attempted > 0
    for picture in re.findall(r'savefig\("(.*?)"', examples):
        assert Path(picture).stat().st_size > 0


def test_the_packages_docstring():
    assert doctest.testmod(twobody) == (0, 3)


def test_each_public_name_has_a_docstring_and_is_in_the_reference():
    reference = (SOURCE / "docs" / "reference" / "python.md").read_text()
    for name in twobody.__all__:
        assert getattr(twobody, name).__doc__ and re.search(rf"`{name}\b", reference), name
