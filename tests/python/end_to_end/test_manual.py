"""The manual's walk-through works as it is printed."""

import os
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from harness import REPOSITORY, Site


@pytest.mark.browser
def test_an_empty_workspace_becomes_a_closed_bill_and_a_dashboard(tmp_path):
    page = (REPOSITORY / "docs" / "your-company.md").read_text()
    script = "\n".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=os.environ | {"PATH": path}, check=True)

    site = Site(tmp_path / "my-company")
    bills = site.query("select customer_id, is_closed, sum(amount) from fct_bill_lines group by all order by all")
    assert bills == [("alder", True, Decimal("22.00")), ("birch", True, Decimal("10.80"))]
    assert "Alder Long Distance" in (site.root / "published" / "dashboard.html").read_text()
    assert len(list((site.root / "published" / "statements").rglob("*.xlsx"))) == 1
