"""The likeliest code page of text that does not say its own."""

import locale
import re
from typing import NamedTuple

NAMES = {
    "utf-8": "Unicode (UTF-8)",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp949": "Korean",
    "mac_roman": "Western, from an old Mac",
}
_SAMPLE = 200_000  # bytes, enough to tell a code page
_SAME_AS = {"cp936": "gb18030", "gbk": "gb18030", "cp950": "big5", "shift_jis": "cp932"}
# The accented letters of each language. A file is rarely in two.
_ALPHABETS = {
    "cp1252": ("äöüßé", "æøåéäöü", "àâçèéêëîïôùûüœ", "áéíñóúüàèòçï", "àáâãçéêíóôõú", "àèéìòù", "áðéíóúýþæö"),
    "cp1250": ("čćđšž", "áčďéěíňóřšťúůýžäľĺŕô", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ"),
    "cp1254": ("çğıİöşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
}
_SIGNS = set("°²³·×±–—‘’“”„…½¼¾µØ€£§ºª«»©®´\u00a0")
# Where no Western language has these letters and signs, though their bytes are letters further east.
_NOT_WESTERN = re.compile(r"è[aeiouk]|[a-z]þ|\bð|[a-z]ý\b|ý[a-z]+ý|[³¼¾½±µ£º][a-z]{2}|[a-z]{3}[³º]|[a-z]ì[a-z]|iæ\b")
# Two bytes to a character, read one by one, give a run of letters and signs that no word has.
_JUMBLE = re.compile(r"(?=[^\x00-\x7f\xa0]{4})[^\x00-\x7f]{0,3}[°²³·×±½¼¾µ£§ºª©®´]")
# A few characters can be everyday ones in several scripts. These are of deck, shell, bottom, frame and the like.
_OF_SHIPS = set("甲板船底舷侧側外内壳殻纵縦縱骨桁肋舱艙壁舭갑판선저측외내종늑골격벽")


class _Script(NamedTuple):
    """The everyday characters of a script with two bytes to each: those whose first byte is in these ranges."""

    encoding: str
    first_bytes: tuple[range, ...]


_SCRIPTS = {
    "cp932": _Script("euc_jp", (range(0xA1, 0xA6), range(0xB0, 0xD0))),
    "gb18030": _Script("gb2312", (range(0xA1, 0xA4), range(0xB0, 0xD8))),
    "cp949": _Script("euc_kr", (range(0xA1, 0xA4), range(0xB0, 0xC9))),
    "big5": _Script("big5", (range(0xA1, 0xC7),)),
}


def system_page() -> str:
    """That in which this computer's programs save plain text."""
    page = locale.getencoding().lower()
    return _SAME_AS.get(page, page)


def likeliest(data: bytes) -> str:
    """The system's page if the text makes sense in it; or else another in which it does."""
    as_utf8 = data[:_SAMPLE].decode("utf-8", errors="replace")
    if sum(not letter.isascii() for letter in as_utf8) > 2 * as_utf8.count("\ufffd"):
        return "utf-8"  # with a stray byte or two
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    fitting = [page for page in NAMES if _fits(sample.decode(page, errors="replace"), page)]
    system = system_page()
    if system in fitting:
        return system
    if of_ships := [page for page in fitting if len(_OF_SHIPS & set(sample.decode(page, errors="replace"))) > 1]:
        return of_ships[0]
    if fitting and (len(fitting) == 1 or fitting[0] in _ALPHABETS):
        return fitting[0]
    western = sample.decode("cp1252", errors="replace")
    if not fitting and not re.search(r"[^\x00-\x7f]{3}|\ufffd", western):
        return system if system in _ALPHABETS else "cp1252"  # names from several languages
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=fitting or list(NAMES)[1:]).best()
    return best.encoding if best else [*fitting, "cp1252"][0]


def _fits(text: str, page: str) -> bool:
    """Whether the text, as this page reads it, could be of one language."""
    letters = [letter for letter in text if not letter.isascii() and letter not in _SIGNS]
    if page in _SCRIPTS:
        return sum(_is_everyday(letter, _SCRIPTS[page]) for letter in letters) > 0.8 * len(letters)
    words = [word for word in re.findall(r"[^\W\d_]{3,}", text) if not word.isascii()]
    mixed = sum(any(map(str.isascii, word)) for word in words)
    if page in _ALPHABETS:
        if mixed < len(words) or _JUMBLE.search(text) or (page == "cp1252" and _NOT_WESTERN.search(text.lower())):
            return False
        return any(set(letters) <= {*alphabet, *alphabet.upper()} for alphabet in _ALPHABETS[page])
    if page in ("cp1251", "cp1253"):
        is_cased_well = all(word.isupper() or word[1:].islower() for word in words)
        return mixed < len(words) / 2 and is_cased_well and all(each.isalpha() or each == "№" for each in letters)
    return False


def _is_everyday(letter: str, script: _Script) -> bool:
    first = letter.encode(script.encoding, errors="replace")[0]
    return any(first in each for each in script.first_bytes)
