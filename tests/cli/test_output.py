import io
import sys

import pytest

from peatsim.cli import main


def piped(monkeypatch, encoding, *arguments):
    pipe = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", pipe)
    monkeypatch.setattr(sys, "stderr", pipe)
    monkeypatch.setattr(sys, "argv", ["peatsim", *arguments])
    with pytest.raises(SystemExit):
        main()
    return pipe.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
@pytest.mark.parametrize("command", ["run guidebook", "compare keep-forest guidebook"])
def test_no_sign_is_lost_in_a_legacy_code_page(monkeypatch, encoding, command):
    whole = piped(monkeypatch, "utf-8", *command.split())
    plain = piped(monkeypatch, encoding, *command.split())
    assert plain.count("?") == whole.count("?") and "CO2" in plain
    negatives = [word for word in whole.split() if word.startswith("−")]
    assert negatives and all(word.replace("−", "-") in plain.split() for word in negatives)


def test_a_message_keeps_its_signs_and_the_letters_that_the_code_page_has(monkeypatch):
    said = piped(monkeypatch, "cp1252", "run", "guidebook", "--set", "area_ha=é≥−5ő")
    assert '"é>=-5o"' in said


def test_a_scenario_file_in_a_code_page_keeps_its_name_and_gets_a_note(cli, tmp_path):
    (file := tmp_path / "site.toml").write_bytes('name = "Sébangau — B"'.encode("cp1252"))
    said = cli("run", file).out
    assert said.startswith("Sébangau — B") and "read as cp1252" in said
