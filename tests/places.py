"""Where the tests find the checkout and the results that users have stored."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
STORED_FOLDER = ROOT / "tests" / "api" / "stored"
