"""Fails on a change that breaks the committed baselines: `python -m tools.breaking`.

`--renew` makes today's contract and names the baselines, as at a release. It first prints what that gives up.
"""

import argparse
import json
import sys
from pathlib import Path

from litestar import Router

from axisfit.api.contract import contract_json
from axisfit.api.routes import ROUTERS
from axisfit.catalog.database import bundled_path
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from tools.breaking_names import missing_names, promised_names
from tools.breaking_schemas import breaks

BASELINES = Path(__file__).resolve().parent.parent / "openapi"

NEW_ROLES = {"amplifier": "supply_v", "resistor": "supply_v", "rail": "guide", "support": "screw"}
"""Roles in a bill of materials that came after the baseline, each with the new field without which it never appears.

A client that was generated from the baseline cannot send that field, so it never meets the role.
"""


def main(arguments: list[str] | None = None, folder: Path = BASELINES) -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.breaking", description=__doc__)
    parser.add_argument("--renew", action="store_true", help="write the baselines")
    renew = parser.parse_args(arguments).renew
    engine = Engine(open_catalog(bundled_path()))
    contract, names = contract_json(Router("/", route_handlers=ROUTERS)), promised_names(engine)
    contract_file, names_file = folder / "baseline.json", folder / "names.json"

    found = []
    if contract_file.exists() or not renew:
        harmless = {f"Item.role: may now be {role}" for role in NEW_ROLES}
        changes = breaks(json.loads(contract_file.read_bytes()), json.loads(contract))
        found += [change for change in changes if change not in harmless]
        found += missing_names(json.loads(names_file.read_bytes()), names)
    for line in found:
        print(f"Breaking: {line}")
    if renew:
        contract_file.write_bytes(contract)
        names_file.write_bytes(json.dumps(names, indent=1, ensure_ascii=False).encode() + b"\n")
    return int(bool(found) and not renew)


if __name__ == "__main__":
    sys.exit(main())
