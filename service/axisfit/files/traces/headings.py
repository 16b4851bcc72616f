"""Which quantity a column of a trace holds, by its heading."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from axisfit.files.tables.units import casefolded
from axisfit.files.traces.stated_units import OPTION_UNITS, bare_name, spelt_unit, unit_in

Measured = Literal["time", "speed", "position", "torque", "current"]

PLAIN, LIKELY, DOUBTFUL, FLAG = range(4)
"""How surely a heading names the shaft's own quantity. A FLAG's does not, unless the file gives it a unit elsewhere."""


class Role(NamedTuple):
    """The quantity that a heading names, and how surely. Of several headings, that of the lowest `rank` is read."""

    holds: Measured
    rank: int


def _word(words: str) -> str:
    return f"(?<![a-z])(?:{words})(?![a-z])"


# The first that fits counts, so `current speed` is a speed. The likely words are those of ROS and of robots.
_WORDS = [
    (Role("torque", PLAIN), "torq|trq|drehmoment|トルク|[转轉扭力]矩|扭力"),
    (Role("speed", PLAIN), f"speed|velo|{_word('vel|spd|omega')}|drehzahl|geschw|(?<!加)速度|回転数|[转轉]速"),
    (Role("time", PLAIN), "time|zeit|時間|时间|時刻|时刻|^t(?![a-z0-9])"),
    (Role("torque", LIKELY), _word("effort|eff|tau|moment")),
    (Role("speed", LIKELY), _word("qd|dq|q.?dot|qvel|pos.?dot")),
    (Role("position", PLAIN), f"position|angle|winkel|{_word('pos|actpos|(?:ist)?lage|weg')}|位置|角度"),
    (Role("position", LIKELY), _word("q|qpos|theta|phi")),
    (Role("current", PLAIN), f"current|strom|{_word('curr?|iq')}|電流|电流"),
    (Role("time", LIKELY), _word("stamp|elapsed")),
]
_NOT_MEASURED = re.compile(
    _word("limit|lim|error|err|rated|max|offset|unit|rms|mean|avg|average|peak|feed.?forward|ff")
    + "|制限|限制|偏差|定格|额定|单位|単位|実効|有效|平均|ピーク|峰值"
)
# As a heading's last word, these name a flag or a code about the quantity: `torque_enable`, `SpeedReached`.
_A_FLAG = re.compile(
    r"(?<![a-z])(?:enabled?|ena?|on|off|ok|ready|active|flag|bit|mode|state|status|reached|valid|switch|select|source"
    r"|alarm|code|type|index|counter)[\W\d_]*$"
)
_NO_POSITION = re.compile(_word("lag|diff|delta|dt|rate|deriv[a-z]*|deviation"))
# Another part's signal, one term of the shaft's, a setting, or a current that makes no torque.
_NOT_THE_SHAFT = re.compile(
    _word("tcp|tool|scaling|override|fraction|gain|bus|supply|robot.current|io|fan")
    + "|"
    + _word("ext|external|gravity|cogging|ripple|additive|diff|difference|deviation|effective")
    + "|friction|disturbance|reib|abweich|differenz|vorsteuer|外乱|摩擦|重力|扰动|前馈|フィードフォワード|误差|誤差|"
    + _word("^min|minimum|maximum|nominal|window|threshold|profile.velocity")
    + "|limit(?!ed)|grenz|nenn|maximal|最大|最小|リミット|限幅|"
    + _word("^id|d.axis|dc.?link|dc.current|input.current|battery|mains|flux|phase|magneti[sz]ing")
    + "|zwischenkreis|母線|母线"
)
_AXIS_COLUMN = re.compile(
    "(?:axis|joint|drive|motor|servo|node|slave|device|achse|[軸轴])[ _.]?"
    "(?:id|name|no|nr|number|index|idx|番号|号)?[.]?|name"
)
_OUTPUT = re.compile(_word("load|joint|link|output") + "|abtrieb|負荷|负载|関節|关节|出力|输出")
_MOTOR = re.compile("motor|モータ|电机|電機|马达|(?<![a-z])input[ _]?(?:shaft|speed|torque)|入力|输入")


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    """What a column holds, by its words and its unit.

    >>> [role_of(each).holds for each in ("ActVelo", "T [N·m]", "t [ms]", "field.effort0", "Torque current [A]")]
    ['speed', 'torque', 'time', 'torque', 'current']
    >>> role_of("TorqueLimit"), role_of("Position error"), role_of("actual_qdd_0")
    (None, None, None)
    """
    words = _words(heading)
    if _NOT_MEASURED.search(words):
        return None
    worded = next((role for role, pattern in _WORDS if re.search(pattern, words)), None)
    role = _role_with_unit(heading, worded)
    if role is None or (role.holds == "position" and _NO_POSITION.search(words)):
        return None
    if _A_FLAG.search(words) and not any(unit_in(heading, kind) for kind in OPTION_UNITS):
        return role._replace(rank=FLAG)
    return role._replace(rank=DOUBTFUL) if _NOT_THE_SHAFT.search(words) else role


def _role_with_unit(heading: str, worded: Role | None) -> Role | None:
    """The role by the heading's unit, which outranks its words unless they plainly name a torque or a speed."""
    torque, speed = unit_in(heading, "torque"), unit_in(heading, "speed")
    if worded != Role("speed", PLAIN) and torque and torque.quantity == "current":
        return Role("current", PLAIN if worded else LIKELY)
    if worded in (Role("torque", PLAIN), Role("speed", PLAIN)):
        return worded
    if torque and torque.quantity == "torque":
        return Role("torque", PLAIN if torque.symbol.endswith("·m") else LIKELY)
    if speed and (speed.quantity == "rotary speed" or worded != Role("time", PLAIN)):
        return Role("speed", PLAIN if speed.quantity == "rotary speed" else LIKELY)
    if worded is None and (alone := spelt_unit(bare_name(heading), "time")) and alone.factor <= 1:
        return Role("time", PLAIN)
    return worded or (Role("position", LIKELY) if unit_in(heading, "position") else None)


def _words(heading: str) -> str:
    return bare_name(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading[:300]))


def axis_of(heading: str) -> str:
    """A heading without the word for its quantity, so that the columns of one axis are alike.

    >>> axis_of("actual_qd_2") == axis_of("actual_current_2") != axis_of("actual_current_3")
    True
    """
    parts = re.findall(r"[^\W\d_]+|\d+", _words(heading))
    return " ".join(part for part in parts if not any(re.search(pattern, part) for _, pattern in _WORDS))


def axis_marks(heading: str) -> list[str]:
    """The numbers and letters by which a heading tells one axis from another.

    >>> axis_marks("Axis2.ActVelo"), axis_marks("Z torque [0.1 %]"), axis_marks("Motor speed")
    (['2'], ['z'], [])
    """
    return [part for part in axis_of(heading).split() if part.isdigit() or part in ("x", "y", "z")]


def names_axis_column(heading: str) -> bool:
    """Whether a column may say which axis each row is of."""
    return _AXIS_COLUMN.fullmatch(_words(heading)) is not None


def names_output(heading: str) -> bool:
    return _OUTPUT.search(_words(heading)) is not None and not names_motor(heading)


def names_motor(heading: str) -> bool:
    return _MOTOR.search(casefolded(heading)) is not None
