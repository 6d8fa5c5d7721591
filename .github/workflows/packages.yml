# Builds every package on Linux for a tag, and then tries them on the real systems.
# It publishes nothing: the packages are the run's artifact.
name: Packages

on:
  push:
    tags: ["*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    env:
      RUSTUP_TOOLCHAIN: 1.95.0
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install --profile minimal "$RUSTUP_TOOLCHAIN"
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: "17" }
      - run: sudo apt-get update && sudo apt-get install -y gcc-mingw-w64-x86-64-win32
      - run: cargo test --workspace --locked
      - run: cargo xtask dist
      - run: mvn -q -B -f bindings/java dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory="$PWD/target/jars"
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            target/dist
            target/jars

  install:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: darwin-aarch64, runner: macos-15 }
          - { platform: darwin-x86-64, runner: macos-15-intel }
          - { platform: win32-x86-64, runner: windows-2022 }
          - { platform: linux-aarch64, runner: ubuntu-24.04-arm }
          - { platform: linux-x86-64-musl, runner: ubuntu-24.04, container: "alpine:3.22" }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - if: matrix.container
        run: apk add composer gcc musl-dev npm openjdk17-jdk php83-ffi python3
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with: { name: packages }
      - if: ${{ !matrix.container }}
        uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: "17" }
      - if: ${{ !matrix.container }}
        uses: actions/setup-python@v6
        with: { python-version: "3.11" }
      - if: ${{ !matrix.container }}
        uses: shivammathur/setup-php@v2
        with: { php-version: "8.3", extensions: "ffi, zip" }
      - run: python bindings/tests/installed.py dist ${{ matrix.platform }} jars
