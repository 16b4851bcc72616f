"""No container engine runs these files here, so they are linted, and held against the service."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig

import pytest
import yaml

from axisfit.api.settings import Settings
from axisfit.version import VERSION
from tests.batches import actuator_request, line
from tests.needs import missing
from tests.server import ROOT

DEPLOY = ROOT / "deploy"
MANIFESTS = sorted(DEPLOY.glob("kubernetes/*.yaml"))
OBJECTS = {each["kind"]: each["spec"] for path in MANIFESTS for each in yaml.safe_load_all(path.read_text())}
SEARCH = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])


def lint(name, *arguments):
    found = shutil.which(name, path=SEARCH) or missing(f"{name} is not installed")
    return subprocess.run([found, *map(str, arguments)], capture_output=True, text=True)


def test_hadolint_finds_nothing():
    done = lint("hadolint", DEPLOY / "Dockerfile")
    assert (done.returncode, done.stdout) == (0, "")


def test_the_manifests_fit_the_kubernetes_schemas():
    done = lint("kubernetes-validate", "--strict", *MANIFESTS)
    assert (done.returncode, done.stdout.count("passed for resource")) == (0, len(OBJECTS)), done.stdout


def test_the_image_is_given_what_it_copies():
    allowed = {text[1:] for text in (ROOT / ".dockerignore").read_text().splitlines() if text.startswith("!")}
    copies = [text.split() for text in (DEPLOY / "Dockerfile").read_text().splitlines() if text.startswith("COPY")]
    assert {source for words in copies if "--from" not in words[1] for source in words[1:-1]} == allowed


@pytest.mark.parametrize("kind", ["Deployment", "Job"])
def test_pods_run_this_version_locked_down(kind):
    pod = OBJECTS[kind]["template"]["spec"]
    [container] = pod["containers"]
    assert container["image"] == f"axisfit:{VERSION}"
    assert f"USER {pod['securityContext']['runAsUser']}:" in (DEPLOY / "Dockerfile").read_text()
    assert container["securityContext"]["readOnlyRootFilesystem"]
    assert pod["enableServiceLinks"] is False


def test_the_deployment_fits_the_service(client):
    pod, settings = OBJECTS["Deployment"]["template"]["spec"], Settings()
    [container] = pod["containers"]
    for probe in ("startupProbe", "readinessProbe", "livenessProbe"):
        assert client.get(container[probe]["httpGet"]["path"]).status_code == 200
    assert container["ports"][0]["containerPort"] == settings.port
    pause_s = container["lifecycle"]["preStop"]["sleep"]["seconds"]
    assert pod["terminationGracePeriodSeconds"] > pause_s + settings.grace_s


def test_compose_fits_nginx_and_the_service():
    services = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
    for name in services.keys() - {"nginx"}:
        assert f"server {name}:{Settings().port} " in (DEPLOY / "nginx.conf").read_text()
        assert int(services[name]["stop_grace_period"].removesuffix("s")) > Settings().grace_s
        assert set(services[name]["environment"]) <= {f"AXISFIT_{each.upper()}" for each in Settings.__struct_fields__}


def test_nginx_waits_for_a_full_slow_lane():
    [seconds] = re.findall(r"proxy_read_timeout (\d+)s;", (DEPLOY / "nginx.conf").read_text())
    assert int(seconds) > Settings().max_slow * Settings().deadline_s


@pytest.mark.slow
def test_the_job_fails_on_unusable_input_and_not_on_failed_cases_or_bad_rows(tmp_path):
    job = OBJECTS["Job"]
    [container] = job["template"]["spec"]["containers"]
    variables = {each["name"]: each["value"] for each in container["env"]}
    assert int(variables["SHARDS"]) == job["completions"]
    (tmp_path / "axisfit").write_text(f'#!/bin/sh\nexec "{sys.executable}" -m axisfit "$@"\n')
    (tmp_path / "axisfit").chmod(0o755)

    def shard(index):
        env = os.environ | variables | {"PATH": f"{tmp_path}:{SEARCH}", "JOB_COMPLETION_INDEX": str(index)}
        return subprocess.run(container["command"], cwd=tmp_path, env=env, capture_output=True).returncode

    assert [shard(0)] == job["podFailurePolicy"]["rules"][-1]["onExitCodes"]["values"]
    (tmp_path / "cases.ndjson").write_text("\n".join(line(id, actuator_request(900)) for id in range(8)))
    assert shard(3) == 0
    results = [json.loads(text) for text in (tmp_path / "results-3.ndjson").read_text().splitlines()]
    assert [(each["id"], each["result"]["candidates"][0]["verdict"]) for each in results] == [(6, "fail"), (7, "fail")]
    (tmp_path / "cases.ndjson").write_text("\n".join(line(id, actuator_request(-1)) for id in range(8)))
    assert shard(2) == 0
    assert [json.loads(text)["status"] for text in (tmp_path / "results-2.ndjson").read_text().splitlines()] == [
        422
    ] * 2
