import signal

from axisfit import cli


def test_a_signal_waits_until_the_command_is_loaded(monkeypatch):
    loaded, load = [], cli.import_module

    def interrupted(name):
        signal.raise_signal(signal.SIGTERM)
        loaded.append(name)
        return load(name)

    monkeypatch.setattr(cli, "import_module", interrupted)
    assert cli.main(["batch", "--help"]) == cli.INTERRUPTED
    assert loaded == ["axisfit.cli.batch"]
