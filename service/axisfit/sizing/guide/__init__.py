"""The `guide-life` calculation: picks the profile rails for a carriage, or judges given ones."""

from axisfit.sizing.calculation import Calculation
from axisfit.sizing.cost import Cost
from axisfit.sizing.examples import examples
from axisfit.sizing.guide.answer import GuideSizer
from axisfit.sizing.guide.request import GuideRequest
from axisfit.sizing.guide.result import GuideResult

CALCULATION: Calculation[GuideRequest, GuideResult] = Calculation(
    name="guide-life",
    summary="Pick profile rails and find their life",
    description=(
        "Works out the load on each block of a level, inclined, wall or ceiling guide in each phase of its moves, and "
        "judges the life and the static load by the maker's rule. It picks the smallest THK or HIWIN rail that "
        "passes, or judges a named block, or one by its ratings."
    ),
    request=GuideRequest,
    result=GuideResult,
    prepare=GuideSizer,
    examples=examples("guide-life"),
    cost=Cost(search_s=3e-4, part_s=6e-5, segment_s=4e-6),
)
