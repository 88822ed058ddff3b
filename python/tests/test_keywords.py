"""What a type checker knows of the keywords."""
import re
import subprocess
import sys

import pytest

from kswitch import _keywords
from kswitch._process import find_engine

NAMED = {"keep", "observe", "seed", "null", "covariates", "sets"}
FOR_OUTPUT = {"json", "report", "figures", "csv", "draws", "top", "output", "format", "degrees"}
THE_PACKAGES = {"kind", "form", "progress"}


@pytest.mark.parametrize("command, keywords", [
    ("test", _keywords.Test), ("study", _keywords.Test), ("sample", _keywords.Walk), ("pairs", _keywords.EachPair),
    ("nodes", _keywords.Nodes), ("sets", _keywords.Findings), ("explore", _keywords.Model),
    ("stats", _keywords.Reading)])
def test_the_keywords_are_the_tools_options(command, keywords):
    page = subprocess.check_output([find_engine(), command, "-h"], text=True).replace("-", "_")
    options = set(re.findall(r"^  (?:_o, )?__(\w+)", page, re.MULTILINE)) - NAMED - FOR_OUTPUT
    options -= {"samples"} if command == "sample" else set()
    assert set(keywords.__annotations__) - THE_PACKAGES == options


def test_mypy_refuses_a_misspelt_keyword(tmp_path):
    (tmp_path / "use.py").write_text("import kswitch\nkswitch.test('a', max_time=3)\nkswitch.test('a', max_tim=3)\n")
    command = [sys.executable, "-m", "mypy", "--enable-incomplete-feature=Unpack", "--follow-imports=silent", "use.py"]
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert re.findall(r"use.py:(\d): error: (\w+ keyword)", said) == [("3", "Unexpected keyword")], said
