import io
import multiprocessing
import time
import zipfile

from results.bundle import assessment_files
from sprengel.assessing.assess import assess
from sprengel.ui import outcomes
from sprengel.ui.jobs import Job
from structures.examples import example_text
from structures.files.models import model_from_bytes

BEAM = """
units = { length = "m", force = "kN" }
nodes = [{ id = 1, x = 0, z = 0 }, { id = 2, x = 4, z = 0 }]
members = [{ id = "<b>1", nodes = [1, 2], type = "beam", section = "40Ш1", material = "C255" }]
supports = [{ node = 1, fix = ["ux", "uz"] }, { node = 2, fix = ["uz"] }]
load_cases = [{ name = "hook", kind = "hoist", point = [{ member = "<b>1", at = 2, fz = -30 }] }]
"""


def order(client, text, task="assess"):
    return (
        "/secret/jobs/" + client.post("/secret/jobs", json={"task": task, "text": text, "name": "a.toml"}).json["job"]
    )


def ended(client, job):
    while (shown := client.get(job, query_string={"lang": "ru"}).json)["state"] == "running":
        time.sleep(0.1)
    return shown


def test_the_worker_gives_the_command_lines_numbers_and_the_users_text_stays_text(client, monkeypatch):
    monkeypatch.setattr(outcomes, "assessment_files", lambda *given, **_: assessment_files(*given, figures=False))
    job = order(client, BEAM)
    shown = ended(client, job)
    archive = zipfile.ZipFile(io.BytesIO(client.get(f"{job}/files/results.zip").data))
    expected = assessment_files(assess(model_from_bytes(BEAM.encode(), "a.toml")), "en", figures=False)[0]
    assert {name: archive.read(name) for name in archive.namelist()} == expected | {"model.toml": BEAM.encode()}
    pieces = [client.get(f"{job}/mosaics/stress").json["drawing"], client.get(f"{job}/member?id=<b>1").json["html"]]
    for markup in (
        shown["members"],
        *pieces,
        client.post("/secret/preview", json={"text": BEAM}).json["drawings"]["general"],
    ):
        assert "&lt;b&gt;1" in markup
        assert "<b>" not in markup
    assert client.get(f"{job}/files/report.html").headers["Content-Security-Policy"].startswith("sandbox")


def test_a_mechanism_is_refused_in_the_users_language(client):
    job = order(client, BEAM.replace(', { node = 2, fix = ["uz"] }', ""))
    assert "изменяем" in ended(client, job)["error"]
    assert client.get(f"{job}/files/report.docx").status_code == 404


def test_cancelling_ends_the_worker(client):
    before = set(multiprocessing.active_children())
    job = order(client, example_text("truss-24"), "reinforce")
    [worker] = set(multiprocessing.active_children()) - before
    client.delete(job)
    assert multiprocessing.connection.wait([worker.sentinel], timeout=30)
    assert ended(client, job)["state"] == "cancelled"


def test_a_finished_job_is_not_cancelled():
    job = Job("assess", "", "a.toml", stop=lambda: 1 / 0, state="done")
    job.cancel()
    assert job.state == "done"
