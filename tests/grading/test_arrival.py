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
COMPRESSIONS = {"gz": "gz", "xz": "xz", "z2": "bz2"}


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
    with tarfile.open(name, "w:" + COMPRESSIONS.get(name.lower()[-2:], "")) as archive:
        for path, content in files.items():
            member = tarfile.TarInfo(path)
            if kind := {"->": tarfile.SYMTYPE, "=>": tarfile.LNKTYPE}.get(content[:2]):
                member.type, member.linkname, content = kind, content[2:], ""
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content.encode()))
    return Path(name)


def copied(submission):
    return copy_of(submission, Path("copy").absolute())


@pytest.mark.parametrize(
    ("make", "name", "top"),
    [
        (folder, "a", "my work/v2/"),
        (zipped, "a.ZIP", "work\\"),
        (zipped, "a.zip", ""),
        (tarred, "a.tar", "./work/"),
        (tarred, "a.Tar.gz", "work/"),
        (tarred, "a.tgz", ""),
        (tarred, "a.tar.xz", "work/"),
        (tarred, "a.tar.bz2", ""),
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
    assert ((copy.folders[-1] / "enc").read_text(), copy.original_of(copy.folders[-1])) == (
        "mine",
        None,
    )


@pytest.mark.parametrize(
    ("files", "work"),
    [
        (["top/src/a.py"], "top/src"),
        (["src/Makefile", ".git/HEAD"], "src"),
        (["code/a.c", "report/a.tex", "times.xlsx"], "code"),
        (["w/a.py", "w.zip", "LICENSE", "metadata.yml", "__pycache__/a.pyc"], "w"),
        (["w/a.py", "venv/bin/activate", "node_modules/x/index.js"], "w"),
        (["w/a.py", "my-env/pyvenv.cfg", "my-env/bin/activate"], "w"),
        (["src/a.c", "Makefile"], ""),
        (["src/a.c", "CMakeLists.txt"], ""),
        (["one/a", "two/a"], ""),
    ],
)
def test_we_go_down_while_one_folder_has_all_of_the_work(files, work):
    copy = copied(folder("a", dict.fromkeys(files, "")))
    assert copy.original_of(copy.folders[-1]) == Path("a", work)


@pytest.mark.parametrize(
    ("path", "command"),
    [
        ("top/src/enc", "sh src/enc"),
        ("src/src/enc", "sh ./src/enc"),
        ("src/enc", "cd src && sh enc"),
        ("enc/enc", "./enc"),
        ("enc/enc.sh", "sh enc.sh"),
    ],
)
def test_a_command_may_or_may_not_name_the_only_folder(path, command):
    assert graded(folder=folder("a", {path: SCRIPT}), encoder=command).score == 1


def test_a_failure_is_shown_from_the_folder_that_has_the_commands_files():
    marks = graded(folder=folder("a", {"src/enc": "echo Hello"}), encoder="sh src/enc")
    assert (marks.tests[0].output, marks.tests[0].command[:8]) == ("Hello\n", "cd a && ")


def test_only_a_file_that_is_started_needs_a_run_bit():
    submission = folder("a", {"enc": SCRIPT, "helper": SCRIPT})
    assert graded(folder=submission, encoder="sh ./enc").warnings == []


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (["work.7z", "report.pdf"], "the work is in work.7z, which we cannot unpack; unpack it"),
        (["ann.zip", "bob.zip"], "it holds only archives: ann.zip and bob.zip; unpack it"),
    ],
)
def test_work_that_we_cannot_open_is_undecided(files, cause):
    marks = graded(folder=folder("a", dict.fromkeys(files, "")), encoder="sh enc")
    assert (marks.status, marks.tests[0].message[: len(cause)]) == ("undecided", cause)


def test_a_zip_from_macos_has_names_in_utf_8_without_saying_so():
    name = "отчёт" * 20
    placeholder = "x" * len(name.encode())
    content = zipped("a.zip", {placeholder: "mine"}).read_bytes()
    copy = copied(saved("a.zip", content.replace(placeholder.encode(), name.encode())))
    assert os.listdir(copy.folders[-1]) == [name]


def test_folders_junk_and_libraries_do_not_count_as_files(monkeypatch):
    monkeypatch.setattr(archives, "MAX_FILES", 1)
    others = ["a/", "a/b/", "__MACOSX/._enc", ".venv/x.py", "node_modules/x.js"]
    copy = copied(zipped("a.zip", dict.fromkeys(["enc", *others], "")))
    assert (copy.folders[-1] / "enc").exists()


@pytest.mark.parametrize("make", [zipped, tarred])
@pytest.mark.parametrize(
    "links",
    [
        {".venv/bin/python": "->/usr/bin/python3"},
        {"up": "->..", "up/escaped": "->x"},
        {"far": "->here/..", "here": "->."},
    ],
    ids=range(3),
)
def test_a_link_that_leads_out_is_left_out_with_a_warning(make, links):
    copy = copied(make("a.zip" if make is zipped else "a.tar", {"enc": "mine"} | links))
    link = next(iter(links))
    assert f"'{link}'" in copy.warnings[0].partition("were left out")[2]
    assert not os.path.lexists(copy.folders[0] / link)
    assert os.listdir("copy") == ["submission"]


@pytest.mark.parametrize("make", [zipped, tarred])
def test_nothing_is_written_through_a_link(make):
    copied(make("a.zip" if make is zipped else "a.tar", {"up": "->..", "up/escaped": "x"}))
    assert os.listdir("copy") == ["submission"]


def test_only_scripts_are_repaired_and_only_in_the_copy():
    files = dict.fromkeys(["enc", "lib/b.sh", "data.txt"], "a\r\n")
    copy = copied(folder("a", files | {"helper": "\ufeff#!/bin/sh\n", "jar": "#!\r\n\0"}))
    contents = [(copy.folders[-1] / name).read_bytes() for name in [*files, "helper", "jar"]]
    assert contents == [b"a\n", b"a\n", b"a\r\n", b"#!/bin/sh\n", b"#!\r\n\0"]
    assert (copy.folders[-1] / "helper").stat().st_mode & 0o100
    assert (copy.folders[-1] / "enc").stat().st_mtime == os.path.getmtime("a/enc")
    assert Path("a/enc").read_bytes() == b"a\r\n"


@pytest.mark.parametrize("make", [zipped, tarred])
@pytest.mark.parametrize(
    "files",
    [
        {"../../../work/escaped": "x"},
        {"a\\..\\..\\escaped": "x"},
        {"/escaped": "x"},
        {"C:\\escaped": "x"},
    ],
    ids=range(4),
)
def test_an_archive_with_a_path_that_leads_out_is_refused(make, files):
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
    assert (copy.folders[-1] / "soft").read_text() == "mine"


@pytest.mark.parametrize("make", [zipped, tarred])
@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_FILES", "MAX_ENTRIES", "MAX_BYTES_AT_ONCE"])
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
