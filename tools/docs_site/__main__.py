"""`make docs` runs this in the checkout, after `access-rating run` and `dbt docs generate`."""

from pathlib import Path

from tools.docs_site import write_site

print(f"Open {write_site(Path('target'), Path('published/access_rating.duckdb'))}")
