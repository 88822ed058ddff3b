"""Builds kswitch for machines without .NET: for each platform a folder, an archive of it, and on request a wheel."""
import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
VERSION = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")

# .NET's name for each platform, and a wheel's, which has the oldest system that .NET 10 runs on.
PLATFORMS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_14_0_arm64",
    "osx-x64": "macosx_14_0_x86_64",
}


def publish(platform: str, output: Path) -> Path:
    folder = output / f"kswitch-{VERSION}-{platform}"
    shutil.rmtree(folder, ignore_errors=True)
    subprocess.run(["dotnet", "publish", "src/KSwitch.Cli", "--runtime", platform, "-p:Standalone=true",
                    "--verbosity", "quiet", "--output", str(folder)], cwd=ROOT, check=True)
    return folder


def build_wheel(engine: Path, tag: str, output: Path) -> None:
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "--skip-dependency-check",
                    "--outdir", str(output), "python"],
                   env={**os.environ, "KSWITCH_BUNDLE": str(engine), "KSWITCH_WHEEL_PLATFORM": tag},
                   cwd=ROOT, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platforms", nargs="*", metavar="PLATFORM", help=f"of {', '.join(PLATFORMS)}; default: all")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "packages", help="default: packages/")
    parser.add_argument("--wheels", action="store_true", help="needs the Python packages build and hatchling")
    options = parser.parse_args()
    if unknown := set(options.platforms) - set(PLATFORMS):
        parser.error(f"there is no platform {unknown.pop()}; choose from {', '.join(PLATFORMS)}")
    output = options.output.resolve()
    for platform in options.platforms or PLATFORMS:
        folder = publish(platform, output)
        archive = Path(shutil.make_archive(str(folder), "zip" if "win-" in platform else "gztar", output, folder.name))
        print(f"{archive}: {archive.stat().st_size / 1e6:.0f} MB", flush=True)
        if options.wheels:
            build_wheel(folder, PLATFORMS[platform], output)


if __name__ == "__main__":
    main()
