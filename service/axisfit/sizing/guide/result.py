"""The answer of guide life."""

from axisfit.sizing.results import Candidate, Result


class GuideCandidate(Candidate, kw_only=True, gc=False):
    """One model of block, judged. The loads and the life in `values` are those of the worst block of the guide.

    `order_code` is that of one rail with its blocks, and `quantity` says how many rails to order. `source` names the
    edition of the catalog that the ratings are from.
    """

    maker: str | None
    quantity: int
    source: str


class GuideResult(Result, kw_only=True):
    """The blocks that pass, the smallest first, and then the unverified ones. With neither, the nearest misses."""

    candidates: list[GuideCandidate]
