import pytest

from sprengel.ui.app import create_app
from sprengel.ui.jobs import Jobs


@pytest.fixture
def client():
    """Flask's test client, which opens no socket."""
    jobs = Jobs()
    app = create_app("secret", 8000, jobs)
    app.config.update(SERVER_NAME="127.0.0.1:8000", TESTING=True)
    yield app.test_client()
    jobs.cancel_all()
