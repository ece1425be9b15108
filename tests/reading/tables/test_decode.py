import codecs
import random

import pytest

from peatsim.errors import InputError
from peatsim.reading.decoding import decode

WESTERN = "Site;Densité (g/cm³)\nTrøndelag;0,12\nSão Tomé;0,09\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_usual_encodings_give_the_same_text(encoding, newline):
    assert decode(WESTERN.replace("\n", newline).encode(encoding))[0] == WESTERN


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Участок;Глубина\nВасюганское болото;120\nСеверная часть низины;85\n", "cp1251"),
        ("地点,深さ\n釧路湿原の北側です,120\nサロベツ原野のまんなか,85\n", "cp932"),
    ],
)
def test_other_scripts_are_recognised(text, encoding):
    assert decode(text.encode(encoding))[0] == text


def test_a_named_encoding_is_obeyed():
    assert decode(WESTERN.encode("cp850"), "cp850") == (WESTERN, "cp850")


@pytest.mark.parametrize("encoding", ["klingon", "ascii", "hex"])
def test_a_wrong_encoding_is_named(encoding):
    with pytest.raises(InputError, match=encoding):
        decode(WESTERN.encode(), encoding)


def test_doubled_marks_and_an_end_of_file_code_are_dropped():
    assert decode(codecs.BOM_UTF8 * 2 + b"a,b\n\x1a")[0] == "a,b\n"


@pytest.mark.parametrize("data", [bytes(range(256)) * 4, random.Random(1).randbytes(5000)])
def test_binary_files_are_refused(data):
    with pytest.raises(InputError, match="not readable text"):
        decode(data)


@pytest.mark.parametrize("name", ["CO₂", "ÀÉ", "5 €", "🌴 × Ã", "恢复泥炭地", "2°15'30 ± 0,2"])
def test_what_peatsim_saves_is_read_as_it_was_written(name):
    text = f'name = "{name}"\nyears = 5\n'
    assert decode(text.encode()) == (text, "utf-8")
