"""Tells the East Asian code pages and Windows-1252 apart, by whether each gives text that people write.

General detectors need a paragraph. A table has a few words among its numbers, so this goes by the layout of each
code page: read with the wrong one, bytes turn into rare characters, or into letters where no word has them.
"""

import re
from collections.abc import Callable, Sequence
from functools import partial

from axisfit.files.tables.common_letters import COMMON

CODE_PAGES = {
    "cp932": "shift_jis",
    "gbk": "gbk",
    "cp1252": "windows-1252",
    "cp949": "euc-kr",
    "euc_jp": "euc-jp",
    "cp950": "big5",
}
"""Each codec, and the name that a caller knows it by."""

_MARGIN = 0.3
_MOST_RARE = 0.25
_RUN = re.compile(r"[^\x00-\x7f]+")
_KANA_WORD = re.compile("(?:(?:[ｳｶ-ﾄ]ﾞ|[ﾊ-ﾎ][ﾞﾟ]|[ｦｱ-ﾜ])(?:(?<=[ｲｳｷｼﾁﾂﾃﾄﾆﾋﾌﾐﾘﾞﾟ])[ｧ-ｮ])?ｰ?ﾝ?ｯ?･?)+")
# The two-byte characters outside the everyday Latin, Greek, Cyrillic, Hebrew and Arabic letters and signs.
_RARE_IN_UTF8 = re.compile(
    "(?<![A-Za-z])[\u0300-\u036f]|[\u0180-\u0217\u021c-\u02d9\u02db-\u02ff\u0370-\u0385\u03cf-\u03d4\u03d6-\u03ff"
    "\u0460-\u05cf\u05eb-\u0620\u066a-\u07ff]"
)
_WIDE_SIGNS = set("\u3000、。・·‧…“”‘’「」【】《》〜°℃±×−－²㎏㎜㎡φΦμ①②③④⑤")
_WESTERN_SIGNS = set("°±²³µ·×÷½¼¾€£§©®™–—‘’“”„«»…•\xa0ºªØøàÀéÉèåÅ")
_HIGH_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_CYRILLIC_WORD = re.compile("[A-Za-z]*(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+|№)[A-Za-z]*")
_CYRILLIC_VOWEL = re.compile("[аеёиоуыэюяіїє]", re.IGNORECASE)
_DOS_WORD = re.compile("(?=.*[A-Za-z])[A-ZÄÖÜÉÅ]*[a-zäöüßéèêëàâáåçñíîïóôúûùæø]*")
# An accent of DOS where Windows-1252 would put a sign inside a word, or Shift JIS a lone bracket.
_DOS_ACCENT = re.compile(rb"[A-Za-z](?:[\x82\x84\x87\x88\x93\x94][a-z\xe1]|\x81[b-hk-t\xe1])|\x99[a-z]{2}")


def unlisted_code_page(sample: bytes, likeliest: str) -> str | None:
    """Windows-1251 or DOS's 850, if every word reads well in it and some word reads badly in the `likeliest` codec."""
    words = _HIGH_WORD.findall(sample)
    brackets = b"\x81m" in sample and b"\x81n" in sample
    if _DOS_ACCENT.search(sample) and not brackets and all(_DOS_WORD.fullmatch(each.decode("cp850")) for each in words):
        return "cp850"
    cyrillic = [word.decode("cp1251", "replace") for word in words]
    if not all(map(_CYRILLIC_WORD.fullmatch, cyrillic)):
        return None
    # Capitals share their bytes with the everyday letters of Chinese and Korean, so they take a longer word.
    spoken = (word for word in cyrillic if 4 * len(_CYRILLIC_VOWEL.findall(word)) >= len(word))
    if not any(len("".join(_RUN.findall(word))) > (5 if word.isupper() else 2) for word in spoken):
        return None
    letters = "".join(_RUN.findall(sample.decode(likeliest, "ignore")))
    if likeliest in COMMON:
        return "cp1251" if any(_is_rare(likeliest, letter) for letter in letters) else None
    return None if _odd_share(letters, _JUDGES[likeliest]) == 0 else "cp1251"


def likely_code_pages(sample: bytes, possible: Sequence[str]) -> tuple[list[str], bool]:
    """The codecs that may have written `sample`, the likeliest first, and whether the first is certain."""
    oddness = {codec: _odd_share(sample.decode(codec, "ignore"), _JUDGES[codec]) for codec in possible}
    ranked = sorted(possible, key=oddness.__getitem__)
    least = oddness[ranked[0]]
    likely = [codec for codec in ranked if oddness[codec] <= least + _MARGIN]
    if least <= 0.4:
        likely = _by_common_letters(sample, likely)
    return likely, len(likely) == 1 and oddness[likely[0]] <= 0.4


def _by_common_letters(sample: bytes, codecs: list[str]) -> list[str]:
    """Narrow the East Asian codecs down to those under which the text has the fewest rare letters.

    GBK, EUC-KR, EUC-JP and Big5 put their everyday letters on the same bytes, so only rare ones tell them apart. GBK is
    by far the most used, so it gives way only to a codec that has two rare letters fewer and reads well itself.
    """
    texts = {codec: "".join(_RUN.findall(sample.decode(codec, "ignore"))) for codec in codecs if codec in COMMON}
    rare = {codec: sum(_is_rare(codec, letter) for letter in text) for codec, text in texts.items()}
    poor = {codec for codec, count in rare.items() if count > _MOST_RARE * len(texts[codec])}
    if "gbk" in rare:
        codecs = [
            codec for codec in codecs if codec == "gbk" or rare.get(codec, 0) < max(4, len(texts.get(codec, "")) / 2)
        ]
    fewest = min((rare[codec] for codec in codecs if codec in rare), default=0)
    stands = {*rare} <= poor | {"gbk"}
    return [
        codec
        for codec in codecs
        if rare.get(codec, fewest) == fewest or (codec == "gbk" and (stands or rare[codec] == fewest + 1))
    ]


def _is_rare(codec: str, letter: str) -> bool:
    if "ぁ" <= letter <= "ヿ" and letter != "・":
        return codec != "euc_jp"
    return letter not in COMMON[codec] and letter not in _WIDE_SIGNS and not "！" <= letter <= "～"


def may_be_chinese(sample: bytes) -> bool:
    """Whether valid UTF-8 is likelier to be GBK, as a word or two can be: 转台 reads as a Hebrew letter with a hook."""
    rare = _RARE_IN_UTF8.search(sample.decode(errors="ignore"))
    return rare is not None and _odd_share(sample.decode("gbk", "replace"), _chinese) == 0


def _odd_share(text: str, judge: Callable[[str, str, str], float]) -> float:
    """The share of the characters outside ASCII that people would not write there, as `judge` counts them."""
    odd, total = 0.0, 0
    for run in _RUN.finditer(text):
        start, end = run.span()
        odd += judge(text[max(start - 2, 0) : start], run[0], text[end : end + 2])
        total += end - start
    return odd / max(total, 1)


def _inside_word(before: str, run: str, after: str) -> bool:
    """Whether one wide character sits in a Latin word, as an accent and the letter after it do when misread."""
    return len(run) == 1 and run.isalpha() and before[-1:].isalpha() and (after[:1].islower() or before[-1:].islower())


def _japanese(before: str, run: str, after: str) -> float:
    if _inside_word(before, run, after):
        return 1
    odd = 0.0
    for word in re.findall("[｡-ﾟ]+|.", run):
        code = word.encode("cp932", "replace")
        if "｡" <= word[0] <= "ﾟ":
            odd += 0 if len(word) > 1 and _KANA_WORD.fullmatch(word) else len(word)
        elif not (len(code) == 2 and code <= b"\x98\x72"):  # Signs, kana and the first level of JIS X 0208.
            odd += 1
    return odd


def _chinese(before: str, run: str, after: str) -> float:
    if _inside_word(before, run, after):
        return 1
    odd = 0.0
    for character in run:
        code = character.encode("gbk", "replace")
        if len(code) < 2 or code[1] < 0xA1 or not 0xA1 <= code[0] <= 0xF7:  # Outside GB 2312.
            odd += 1
        elif code[0] > 0xD7:  # Its second level.
            odd += 0.75
    return odd


def _by_list(codec: str, before: str, run: str, after: str) -> float:
    if _inside_word(before, run, after):
        return 1
    rare = [letter for letter in run if _is_rare(codec, letter)]
    # The 2,350 syllables of KS X 1001 are all in use, if seldom.
    return sum(0.4 if "가" <= letter <= "힣" and len(letter.encode("euc_kr")) == 2 else 1 for letter in rare)


def _western(before: str, run: str, after: str) -> float:
    if len(run) == 1 and run in _WESTERN_SIGNS:
        return 0
    word = before[-1:] * before[-1:].isalpha() + run + after[:1] * after[:1].isalpha()
    letters = all("À" <= character <= "ÿ" or character in "œŒšŠžŽ" for character in run) and run.isalpha()
    cased = word[1:].islower() or word.replace("ß", "").isupper()
    if letters and cased and len(run) <= 2 and len(word) > len(run):
        return 0
    return 0 if run.strip("\xa0") in ("", "°", "€", "«", "»", "µ") else len(run)


_JUDGES: dict[str, Callable[[str, str, str], float]] = {
    "cp932": _japanese,
    "gbk": _chinese,
    "cp1252": _western,
    **{codec: partial(_by_list, codec) for codec in ("cp949", "euc_jp", "cp950")},
}
