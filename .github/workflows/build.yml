name: Build and test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install Qt's system libraries
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y libegl1 libgl1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 \
            libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0 libxcb-shape0 \
            fonts-dejavu-core xvfb xauth xdotool openbox
      - name: Build and install the wheel
        run: |
          pip install build
          python -m build --wheel
          wheel=$(echo dist/*.whl)
          pip install "${wheel}[test,package]"
          spellgui download sentence-model
      - name: Build the application
        run: |
          pyinstaller --noconfirm packaging/spellgui.spec
          dist/spellgui/spellgui suggest fisikle -n 1 --sentence-model | grep physical
      - name: Try and pack it for Linux
        if: runner.os == 'Linux'
        run: |
          file=dist/spellgui-$(spellgui --version | tr -dc 0-9.)-linux-$(uname -m).run
          packaging/linux/pack.sh dist/spellgui "$file"
          packaging/try-server.sh "$file"
          packaging/try-editor.sh "$file"
      - name: Pack it for macOS
        if: runner.os == 'macOS'
        run: ditto -c -k --keepParent dist/Spellgui.app dist/spellgui-macos.zip
      - name: Build and try the installer for Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          choco install nsis --yes --no-progress
          $version = (spellgui --version).Split()[1]
          & "${env:ProgramFiles(x86)}\NSIS\makensis.exe" "-DVERSION=$version" "-DDIST=$PWD\dist" packaging\windows\installer.nsi
          Start-Process -Wait "dist\spellgui-$version-setup.exe" /S
          & "$env:LOCALAPPDATA\Programs\spellgui\spellgui.exe" suggest fisikle -n 1 --sentence-model
      - uses: actions/upload-artifact@v4
        with:
          name: spellgui-${{ runner.os }}
          path: dist/spellgui-*
      - name: Run the tests
        run: |
          pip install -e .
          pytest
