"""The contracts of earlier releases, from which callers have generated clients.

Each file in releases/ is a release's openapi/openapi.json, compressed with xz and named after its commit. They stay as
they are when openapi/baseline.json is renewed.
"""

import json
import lzma
from pathlib import Path

FOLDER = Path(__file__).with_name("releases")
RELEASES = sorted(path.name.removesuffix(".json.xz") for path in FOLDER.glob("*.json.xz"))


def released_contract(release, **options):
    """A new copy of the release's contract. The options are those of `json.loads`."""
    return json.loads(lzma.decompress((FOLDER / f"{release}.json.xz").read_bytes()), **options)
