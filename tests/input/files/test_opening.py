"""However a file was saved, it gives the same text, and no byte of it is lost."""

import pytest

from symeuler import Axes, batch, factor

AXES = Axes("z", "x")
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
HEAD = 4096  # So many bytes decide the encoding of a stream.


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "file").write_bytes(data)
        return tmp_path / "file"

    return save


def labels(path):
    return [result.row["name"] for result in batch(path, AXES)]


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("target", ["H", "Rx(π/3)", "Rx(60°)"])
@pytest.mark.parametrize("ending", ["", "\n", "\r", "\r\n\x1a"])
def test_a_short_file(saved, encoding, target, ending):
    path = saved((target + ending).encode(encoding))
    expected = factor(target, AXES).factors
    assert factor(path, AXES).factors == expected
    assert [result.factors for result in batch(path, AXES)] == [expected]


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("name", ["Łódź", "Поворот", "回転", "👩‍🔬", "\x1b[32mfirst\x1b[0m"])
def test_a_label_comes_back_unchanged(saved, encoding, name):
    assert labels(saved(f"name,target\n{name},H\n".encode(encoding))) == [name]


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_a_character_at_or_past_the_end_of_the_head(saved, encoding):
    for padding in range(HEAD - 18, HEAD - 10):
        text = f"name,target\n#{' ' * padding}\n€é,Rx(60°)\n"
        assert labels(saved(text.encode(encoding))) == ["€é"]


def test_a_file_from_windows_joined_to_one_in_utf_8(saved):
    first = f"name,target\nŁ,Rx(π)\n#{' ' * HEAD}\n".encode()
    assert labels(saved(first + "“é”,H\n".encode("cp1252") + "Ł,H".encode())) == ["Ł", "“é”", "Ł"]


@pytest.mark.parametrize("byte", [0x81, 0x8D, 0x8F, 0x90, 0x9D])
def test_a_byte_that_cp1252_leaves_unassigned_is_kept(saved, byte):
    assert labels(saved(b"name,target\na%cb,H\n" % byte)) == [f"a{byte:c}b"]


@pytest.mark.parametrize("encoding", ["shift_jis", "gbk", "cp1251", "euc_kr"])
def test_a_comment_in_any_code_page_does_no_harm(saved, encoding):
    path = saved("# Поворот\n0 -1\n1 0\n".encode(encoding))
    assert factor(path, AXES).factors == factor("Y", AXES).factors


def test_a_remark_with_an_unassigned_byte_does_no_harm(saved):
    path = saved("0 -1\n1 0\nŠťastie\n".encode("cp1250"))
    assert factor(path, AXES).factors == factor("Y", AXES).factors
