import audited
import pytest


@pytest.fixture
def ledger(request):
    """The entries, by their refs, of the paper in whose folder the test stands."""
    return audited.ledger(request.path.parent.name)
