"""Submissions as they arrive: archives, top folders, and scripts from Windows."""

import io
import os
import stat
import tarfile
import zipfile
from pathlib import Path

import pytest
from support import answers, cli, saved
from support.grading import GOOD_ENCODER, graded

from sudoku_dimacs.grading import archives
from sudoku_dimacs.grading.arrival import copy_of

SCRIPT = f"#!/bin/sh\n{GOOD_ENCODER}\n"


def folder(name, files):
    for path, content in files.items():
        Path(name, path).parent.mkdir(parents=True, exist_ok=True)
        saved(Path(name, path), content)
    return Path(name)


def zipped(name, files):
    """Write a zip file. A content that starts with "->" makes a symbolic link."""
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            member, is_a_link = zipfile.ZipInfo(path), content[:2] == "->"
            member.external_attr = stat.S_IFLNK << 16 if is_a_link else 0
            archive.writestr(member, content[2:] if is_a_link else content)
    return Path(name)


def tarred(name, files):
    """Write a tar file. A content that starts with "->" is a symbolic link, and "=>" a hard one."""
    with tarfile.open(name, "w:gz" if name.lower().endswith("gz") else "w") as archive:
        for path, content in files.items():
            member = tarfile.TarInfo(path)
            if kind := {"->": tarfile.SYMTYPE, "=>": tarfile.LNKTYPE}.get(content[:2]):
                member.type, member.linkname, content = kind, content[2:], ""
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content.encode()))
    return Path(name)


def copied(submission, command="sh enc"):
    os.mkdir("copy")
    return copy_of(submission, Path("copy").absolute(), [command])


@pytest.mark.parametrize(
    ("make", "name", "top"),
    [
        (folder, "a", "my work/v2/"),
        (zipped, "a.ZIP", "work\\"),
        (zipped, "a.zip", ""),
        (tarred, "a.tar", "./work/"),
        (tarred, "a.Tar.gz", "work/"),
        (tarred, "a.tgz", ""),
    ],
)
def test_a_right_submission_gets_all_however_it_is_wrapped(make, name, top):
    junk = {"__MACOSX/._enc": "", ".DS_Store": "", "report.pdf": "", f"{top}._enc": ""}
    submission = make(name, junk | {f"{top}enc": SCRIPT.replace("\n", "\r\n")})
    marks = graded(folder=submission, encoder="! ls ._* 2>&- && ./enc")
    assert marks.score == 1
    assert [each.split(",")[0] for each in marks.warnings] == [
        "enc had no run bit",
        "enc had Windows' line ends",
    ]


def test_an_archive_in_a_folder_of_the_course_site_is_unpacked():
    folder("a", {"onlinetext.html": "", "w.zip": zipped("w.zip", {"w/enc": "mine"}).read_bytes()})
    copy = copied(Path("a"))
    assert ((copy.folder / "enc").read_text(), copy.original) == ("mine", None)


@pytest.mark.parametrize(
    ("files", "command", "work"),
    [
        (["top/src/a.py"], "python3 src/a.py", "top"),
        (["src/src/a.py"], "python3 ./src/a.py", "src"),
        (["src/Makefile"], "make -C src", ""),
        (["src/Makefile", ".git/HEAD"], "make", "src"),
        (["code/a.c", "report/a.tex", "times.xlsx"], "make a", "code"),
        (["w/a.py", "w.zip", "LICENSE", "metadata.yml", "__pycache__/a.pyc"], "python3 a.py", "w"),
        (["src/a.c", "Makefile"], "make", ""),
        (["src/a.c", "CMakeLists.txt"], "cmake .", ""),
        (["src/a.c", "run.txt"], "sh run.txt", ""),
        (["top/enc/main.py"], "python3 -m enc.main", "top"),
        (["enc/enc.py"], "python3 enc.py", "enc"),
        (["enc/enc"], "./enc", "enc"),
        (["one/a", "two/a"], "./a", ""),
    ],
)
def test_we_go_down_unless_a_command_names_the_folder(files, command, work):
    assert copied(folder("a", dict.fromkeys(files, "")), command).original == Path("a", work)


def test_only_scripts_are_repaired_and_only_in_the_copy():
    files = dict.fromkeys(["enc", "lib/b.sh", "data.txt"], "a\r\n")
    copy = copied(folder("a", files | {"helper": "\ufeff#!/bin/sh\n", "jar": "#!\r\n\0"}))
    contents = [(copy.folder / name).read_bytes() for name in [*files, "helper", "jar"]]
    assert contents == [b"a\n", b"a\n", b"a\r\n", b"#!/bin/sh\n", b"#!\r\n\0"]
    assert (copy.folder / "helper").stat().st_mode & 0o100
    assert (copy.folder / "enc").stat().st_mtime == os.path.getmtime("a/enc")
    assert Path("a/enc").read_bytes() == b"a\r\n"


@pytest.mark.parametrize("make", [zipped, tarred])
@pytest.mark.parametrize(
    "files",
    [
        {"../../../work/escaped": "x"},
        {"a\\..\\..\\escaped": "x"},
        {"/escaped": "x"},
        {"C:\\escaped": "x"},
        {"link": "->/"},
        {"up": "->..", "up/escaped": "->x"},
        {"far": "->here/..", "here": "->."},
    ],
    ids=range(7),
)
def test_an_archive_that_leads_out_is_refused(make, files):
    submission = make("a.zip" if make is zipped else "a.tar", files)
    with pytest.raises(archives.InputError, match="leads out of the archive"):
        copied(submission)
    assert os.listdir("copy") == ["submission"]


@pytest.mark.parametrize("length", [1100, 1537])
def test_a_tar_that_is_cut_off_in_a_header_or_in_a_file_is_refused(length):
    whole = tarred("a.tar", {"dec": "mine", "enc": "mine"}).read_bytes()
    with pytest.raises(archives.InputError, match="cannot be unpacked"):
        copied(saved("cut.tar", whole[:length]))


def test_an_empty_archive_is_said_to_be():
    assert copied(zipped("a.zip", {"work/.DS_Store": ""})).warnings == ["it has no file in it"]


def test_links_that_stay_inside_are_kept():
    copy = copied(tarred("a.tar", {"soft": "->d/hard", "d/hard": "=>enc", "enc": "mine"}))
    assert (copy.folder / "soft").read_text() == "mine"


@pytest.mark.parametrize("make", [zipped, tarred])
@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_FILES", "MOST_AT_ONCE"])
def test_an_archive_past_a_limit_is_refused_before_anything_is_written(make, limit, monkeypatch):
    submission = make("a.zip" if make is zipped else "a.tgz", {str(n): "ab" for n in range(31)})
    monkeypatch.setattr(archives, limit, 30)
    with pytest.raises(archives.InputError, match="the limit"):
        copied(submission)
    assert not os.listdir("copy/submission")


def test_one_bad_submission_never_stops_the_class():
    good = zipped("good.zip", {"enc": SCRIPT})
    bad = [saved("cut.zip", good.read_bytes()[:-30]), saved("empty.tgz", ""), saved("a.pdf", "")]
    bad += [saved("page.zip", "<html>"), zipped("clash.zip", {"a": "", "a/b": ""})]
    saved("a.toml", "sizes = [4]\n[[part]]\nencoder = 'sh enc'")
    options = [saved(".DS_Store", ""), "--assignment", "a.toml"]
    *rows, last = answers("grade", *bad, good, *options)
    assert [(row["status"], row["max_score"]) for row in rows] == [("undecided", 1)] * 5
    assert "cannot be unpacked: File is not a zip file" in rows[0]["tests"][0]["message"]
    assert "no folder, and no .zip" in rows[2]["tests"][0]["message"]
    assert last["score"] == 1
    assert cli("grade", good, "gone", *options).returncode == cli("grade", *options).returncode == 2


def test_a_part_has_a_build_of_its_own():
    first = "sizes = [4]\nbuild = 'true'\n[[part]]\nbuild = 'false'\nencoder = 'a'\n"
    marks = graded(first, build="touch built", encoder=f"ls built >&2 && {GOOD_ENCODER} | sed 2d")
    statuses = [test.status for test in marks.tests]
    assert statuses[:7] == ["passed", "failed", *["skipped"] * 4, "passed"]
    assert (marks.tests[1].part, marks.tests[1].command) == ("part 1", "true && false")
    assert marks.tests[9].command.startswith("true && touch built && printf")
