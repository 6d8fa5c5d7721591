# Tests and builds on each system for a tag. It publishes nothing: the packages are the run's artifacts.
name: Packages

on:
  push:
    tags: ["*"]

permissions:
  contents: read

jobs:
  system:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: macos-arm, runner: macos-14 }
          - { name: macos-intel, runner: macos-15-intel }
          - { name: windows, runner: windows-2022 }
          - { name: alpine, runner: ubuntu-24.04, container: "rust:alpine" }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - if: matrix.container
        run: apk add git maven musl-dev openjdk17-jdk patchelf python3 tar
      # The crates reach the table and the licences through links, and tests compare files exactly.
      - run: |
          git config --global core.symlinks true
          git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - if: ${{ !matrix.container }}
        uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: "17" }
      - run: cargo test --workspace --locked
      - run: cargo xtask dist --host
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: target/dist

  linux-and-all:
    needs: system
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with: { path: built }
      - run: rustup target add aarch64-unknown-linux-gnu wasm32-unknown-unknown
      - run: cargo test --workspace --locked
      - run: cargo xtask dist --libraries built
      - uses: actions/upload-artifact@v4
        with: { name: linux-and-all, path: target/dist }
