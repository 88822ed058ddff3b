"""Puts the engine in a wheel, and its sources in a source package.

KSWITCH_BUNDLE names a folder with a built engine, and KSWITCH_WHEEL_PLATFORM its tag if it is for another platform.
"""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from platform import machine
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCES = ("src", "Directory.Build.props", "global.json", ".editorconfig")
IN_SOURCE_PACKAGE = "engine-source"


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        copied = Path(self.root, IN_SOURCE_PACKAGE)
        source = copied if copied.is_dir() else Path(self.root).parent
        if self.target_name == "sdist" and source != copied:
            build_data["force_include"].update({str(source / name): f"{IN_SOURCE_PACKAGE}/{name}" for name in SOURCES})

        # An editable install has no place for an engine, and uses KSWITCH_ENGINE or the PATH.
        elif self.target_name == "wheel" and version != "editable":
            engine = os.environ.get("KSWITCH_BUNDLE") or publish(source, Path(self.scratch.name))
            platform = os.environ.get("KSWITCH_WHEEL_PLATFORM") or own_platform()
            build_data["force_include"][str(Path(engine).resolve())] = "kswitch/engine"
            build_data.update(pure_python=False, tag="py3-none-" + platform.replace("-", "_").replace(".", "_"))

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def own_platform() -> str:
    """On a Mac, Python's own tag may name a minor release or both processors. The engine is for one, from macOS 14."""
    return f"macosx_14_0_{machine()}" if sys.platform == "darwin" else sysconfig.get_platform()


def publish(source: Path, scratch: Path) -> Path:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise RuntimeError("Building kswitch from source needs the .NET 10 SDK. Install that, or a kswitch wheel.")
    subprocess.run(
        [dotnet, "publish", "src/KSwitch.Cli", "--use-current-runtime", "-p:Standalone=true", "--disable-build-servers",
         "-p:RunAnalyzers=false", "--artifacts-path", str(scratch / "artifacts"), "--output", str(scratch / "engine")],
        cwd=source, check=True)
    return scratch / "engine"
