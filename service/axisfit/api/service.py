"""What the handlers of one application share."""

from dataclasses import dataclass

from axisfit.api.http.headers import Call
from axisfit.api.lanes import Lanes
from axisfit.api.process.metrics import Metrics
from axisfit.api.settings import Settings
from axisfit.api.uploads import Uploads
from axisfit.sizing.engine import Engine


@dataclass(frozen=True)
class Service:
    settings: Settings
    engine: Engine
    etag: str
    metrics: Metrics
    lanes: Lanes
    batches: Uploads
    traces: Uploads


def service_of(request: Call) -> Service:
    """The service, from the application's state. Dependency injection would take as long as a whole look-up."""
    service: Service = request.app.state["service"]
    return service
