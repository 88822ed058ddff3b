# Builds everything that a release consists of, and keeps it with the run. Nothing is published.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: r-lib/actions/setup-r@v2
      - name: Test
        run: dotnet test
      - name: NuGet packages
        run: dotnet pack -o packages
      - name: Archives, wheels and the Python source package
        run: |
          python -m pip install build hatchling
          python packaging/build.py --wheels
          python -m build --sdist --outdir packages python
      - name: The R source package
        run: Rscript r/tools/source-package.R packages/r
      - uses: actions/upload-artifact@v6
        with:
          name: kswitch
          path: |
            packages/*.nupkg
            packages/*.tar.gz
            packages/*.zip
            packages/*.whl
            packages/r/*.tar.gz
          if-no-files-found: error
