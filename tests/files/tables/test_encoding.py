import io

import pytest

from axisfit.errors import MalformedError, TooLargeError
from axisfit.files.tables.encoding import codec_of, detect_encoding, text_lines

WORDS = {
    "cp932": "ケース1 搬送軸 昇降 X軸 第1工程 テーブル ｺﾝﾍﾞｱ 回転数 トルク(N・m) 減速機の選定 ０．５ 表示 ①",
    "gbk": "测试 案例1 电机 X轴 转台 输送机 提升机构 工况一 扭矩(N·m) 减速机选型 ０．５ 设备 滚珠丝杠",
    "cp949": "이송축 승강축 주행축 컨베이어 회전 테이블 1호기 감속기 X축 조립 공정 시험 로봇 비고",
    "euc_jp": "ケース1 搬送軸 昇降 X軸 第1工程 テーブル コンベア 回転数 トルク 減速機の選定 走行 旋回",
    "cp950": "測試 案例1 馬達 X軸 轉台 輸送機 升降機構 扭矩 減速機選型 設備 滾珠螺桿",
    "cp1252": "Müller Größe Förderer Träger 40°C N·m Ø20 kg·m² Hubgerät Übergabe convoyeur_à_bande élévateur aço Año",
}


def read(data, charset=None):
    stream = io.BytesIO(data)
    encoding = detect_encoding(stream, charset)
    return [(line, encoding.doubt(line)) for line in text_lines(stream, encoding.codec, 1000)]


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_unicode_needs_no_option(codec, end):
    assert read(f"id,x{end}軸,1{end}".encode(codec)) == [("id,x", None), ("軸,1", None)]


@pytest.mark.parametrize("codec", WORDS)
def test_a_code_page_is_told_from_a_few_words(codec):
    assert read(WORDS[codec].encode(codec)) == [(WORDS[codec], None)]


@pytest.mark.parametrize("codec", WORDS)
def test_one_word_is_mostly_enough_and_never_misread(codec):
    words = WORDS[codec].split()
    found = {word: read(f"id,x\n{word},1".encode(codec))[1] for word in words}
    sure = {word: line for word, (line, doubt) in found.items() if doubt is None}
    assert sure == {word: f"{word},1" for word in sure}
    assert len(sure) >= (len(words) / 2 if codec in ("cp949", "euc_jp") else len(words) - 2)


def test_what_two_code_pages_can_mean_is_named_and_charset_settles_it():
    data = "id\nﾓｰﾀｰ\n".encode("cp932")
    (_, ascii_doubt), (_, doubt) = read(data)
    assert ascii_doubt is None
    assert all(part in doubt for part in ("ﾓｰﾀｰ", "shift_jis", "影腊", "gbk", "`charset`"))
    assert read(data, "Shift_JIS")[1] == ("ﾓｰﾀｰ", None)
    assert read(data, "GB2312")[1] == ("影腊", None)


def test_an_unlisted_code_page_is_doubted():
    data = "id\nПодъёмник\n".encode("cp1251")
    assert "`charset`" in read(data)[1][1]
    assert read(data, "windows-1251")[1] == ("Подъёмник", None)


def test_a_damaged_line_of_utf8_costs_that_line():
    lines = read("Müller\n".encode() + b"M\xfcller\n" + "Größe\n".encode())
    assert [doubt is None for _, doubt in lines] == [True, False, True]
    assert lines[2][0] == "Größe"


def test_a_mark_outranks_the_charset():
    assert read("é".encode("utf-8-sig"), "gbk") == [("é", None)]


@pytest.mark.parametrize("name", ["klingon", "zlib", "unicode_escape", "idna", "", "a\0b"])
def test_a_charset_must_be_an_encoding_of_text(name):
    with pytest.raises(MalformedError, match="charset"):
        codec_of(name)


def test_a_long_line_is_refused_by_its_number():
    with pytest.raises(TooLargeError, match="row 2"):
        read(b"a\n" + b"x" * 1001)


def test_the_names_of_korean_and_taiwanese_code_pages_mean_what_windows_writes():
    assert read("똠방각하".encode("cp949"), "EUC-KR") == [("똠방각하", None)]
    assert read("恒".encode("cp950"), "Big5") == [("恒", None)]


def test_rare_chinese_is_not_taken_for_rarer_korean():
    words = "菠萝 捞渣 搀扶 氰化 绵纶 铰链 赋形 诧异"
    assert read(words.encode("gbk")) == [(words, None)]


@pytest.mark.parametrize(
    ("codec", "word"),
    [("cp1251", "Подъём"), ("cp1251", "Стол"), *(("cp850", word) for word in ("Höhe", "Träger", "Müller", "Ölpumpe"))],
)
def test_a_word_of_an_unlisted_code_page_asks_for_charset(codec, word):
    data = f"id,x\n{word},1".encode(codec)
    assert all(part in read(data)[1][1] for part in (word, codec, "`charset`"))
    assert read(data, codec)[1] == (f"{word},1", None)


@pytest.mark.parametrize(("codec", "text"), [("cp1252", "“lift” pick–place"), ("cp932", "speed（rpm） load［kg］")])
def test_signs_around_latin_words_are_no_accents(codec, text):
    assert read(text.encode(codec)) == [(text, None)]


def test_iso_2022_jp_is_told_by_its_shifts():
    assert read("id,x\n搬送軸,1".encode("iso2022_jp"))[1] == ("搬送軸,1", None)
