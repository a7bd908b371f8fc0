import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """Other people's data and other programs' results, which are not part of the project."""
    folder = os.environ.get("SARDINA_REFERENCE")
    if not folder:
        pytest.skip("SARDINA_REFERENCE is not set")
    return Path(folder).resolve()
