import io
import struct
import zipfile
import zlib

import pytest

from alek.documents.reading import gather

NAMES = {
    "gbk": "王小明 李小红 欧阳娜 邓丽君 曹雪",
    "cp950": "陳怡君 林志豪 許家瑋 蕭雅婷 黃淑芬",
    "cp949": "김민준 이서연 박지호 황보람 송하늘",
    "cp932": "佐藤花子 鈴木一郎 能登さくら 高橋ケン 渡辺翔",
    "cp866": "Иванов Петрова Анна Щукин Юлия",
    "cp737": "Γιώργος Μαρία Παπαδόπουλος Ελένη Νίκος",
    "cp720": "محمد فاطمة خالد ليلى يوسف",
    "cp862": "דוד שרה יוסי מיכל נועה",
    "cp874": "สมชาย สุดา วิชัย ณัฐพล กมล",
    "cp850": "José Muñoz João Müller Søren",
    "cp852": "Łukasz Małgorzata Dvořák Wiśniewski Jiří",
    "cp857": "Ayşe Çağlar Yılmaz Gül İbrahim",
    "cp775": "Jānis Bērziņš Eglė Žukauskas Līga",
    "utf-8": "José 王小明 Анна Ayşe Łukasz",
}


def names_read(written, extra=b""):
    """zipfile writes only ASCII or flagged UTF-8, so stand-ins of the same length are replaced afterwards."""
    stand_ins = {chr(ord("A") + at) * len(name): name for at, name in enumerate(written)}
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for stand_in in stand_ins:
            member = zipfile.ZipInfo(stand_in)
            member.extra = extra
            archive.writestr(member, "He go to school every day.")
    data = packed.getvalue()
    for stand_in, name in stand_ins.items():
        data = data.replace(stand_in.encode(), name)
    return {document.essay for document in gather([("class.zip", data)]).documents}


@pytest.mark.parametrize("page", NAMES)
@pytest.mark.parametrize("pattern", ["{}.txt", "9A/{} essay.txt"])
def test_names_in_a_local_code_page_are_read_as_they_were_written(page, pattern):
    names = {pattern.format(name) for name in NAMES[page].split()}
    assert names_read([name.encode(page) for name in names]) == names


@pytest.mark.parametrize("name", ["José García", "Müller", "François", "Åsa", "Zoë", "Núñez"])
def test_one_western_name_alone_is_not_taken_for_another_script(name):
    assert names_read([f"{name}.txt".encode("cp437")]) == {f"{name}.txt"}


def test_a_name_that_the_archive_also_gives_in_unicode_needs_no_guess():
    field = b"\1" + struct.pack("<I", zlib.crc32(b"Nguy?n.txt")) + "Nguyễn.txt".encode()
    assert names_read([b"Nguy?n.txt"], struct.pack("<HH", 0x7075, len(field)) + field) == {"Nguyễn.txt"}
