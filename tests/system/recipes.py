"""Runs the installs and the code in the docs as a user would: outside the checkout, with an empty package cache.

usage: recipes.py PACKAGES
       recipes.py --language LANGUAGE PAGE...

The README's `dotnet tool install` gives the tool. Then each sh, python, r and csharp block of the pages is run in a
folder with a copy of examples/. A text block after one is part of what it must print. A csharp block is the whole of a
console program, in the project that docs/library.md has made. With --language, only those blocks of the given pages are
run, with whatever is installed.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["docs/library.md", "src/KSwitch/README.md", "docs/analysis.md", "docs/recipes.md", "docs/studies.md",
         "docs/groups.md", "docs/report.md"]
RUNNERS = {
    "sh": ("recipe.sh", ["bash", "-euo", "pipefail", "recipe.sh"]),
    "python": ("recipe.py", [sys.executable, "recipe.py"]),
    "r": ("recipe.R", ["Rscript", "recipe.R"]),
    "csharp": ("Study/Program.cs", ["dotnet", "run", "--project", "Study"]),
}


def blocks_of(pages: list[str]) -> Iterator[tuple[str, str, str, str]]:
    """The page, the language, the code and the expected output of each block that can be run."""
    for page in pages:
        blocks = re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
        for (language, code), (following, text) in zip(blocks, [*blocks[1:], ("", "")]):
            if language in RUNNERS:
                yield page, language, code, text if following == "text" else ""


def installs() -> Iterator[tuple[str, str, str, str]]:
    for page in ("docs/install.md", "README.md"):
        yield page, "sh", re.findall(r"^dotnet tool install .*", (ROOT / page).read_text(), re.MULTILINE)[0], ""


def fault(folder: Path, language: str, code: str, expected: str) -> str | None:
    name, command = RUNNERS[language]
    (folder / name).write_text(code)
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
    printed = " ".join(done.stdout.split())
    if done.returncode == 0 and all(" ".join(line.split()) in printed for line in expected.splitlines()):
        return None
    return f"exit code {done.returncode}\n{done.stdout}{done.stderr}"


def become_a_new_user(home: Path) -> None:
    """Keeps this machine's package sources, and nothing that it has fetched or installed."""
    sources = Path.home() / ".nuget" / "NuGet"
    home.mkdir()
    if sources.exists():
        shutil.copytree(sources, home / ".nuget" / "NuGet")
    os.environ.update(HOME=str(home), DOTNET_CLI_HOME=str(home), NUGET_PACKAGES=str(home / "cache"), DOTNET_NOLOGO="1")
    os.environ["PATH"] = f"{home / '.dotnet' / 'tools'}{os.pathsep}{os.environ['PATH']}"


def main() -> int:
    passed = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "work"
        shutil.copytree(ROOT / "examples", folder / "examples")
        if sys.argv[1] == "--language":
            recipes = [block for block in blocks_of(sys.argv[3:]) if block[1] == sys.argv[2]]
        else:
            shutil.copytree(sys.argv[1], folder / "packages")
            become_a_new_user(Path(scratch) / "home")
            recipes = [*installs(), *blocks_of(PAGES)]
        for page, language, code, expected in recipes:
            found = fault(folder, language, code, expected)
            print("FAIL" if found else "ok  ", page, code.splitlines()[0], found or "", flush=True)
            passed, failed = passed + (found is None), failed + (found is not None)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
