from collections import Counter

from hypothesis import HealthCheck, settings

# Property tests are seeded, so that a run fails only when the code has changed.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Files with many tests go first, but the wheel's before them: its compile would be left to run alone."""
    counts = Counter(item.path for item in items)
    items.sort(key=lambda item: (item.path.name != "test_wheel.py", -counts[item.path]))
