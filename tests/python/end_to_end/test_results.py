"""The marts hold what the rules say."""

import pytest
from comparing import assert_agrees_with_reference, assert_gives_worked_results
from reference import random_workspace


def test_worked_cases_give_their_expected_minutes_and_charges(worked):
    assert_gives_worked_results(worked)


@pytest.mark.parametrize("seed", [1, 2])
def test_random_workspace_agrees_with_the_reference(site, seed):
    random_workspace.write(site.root, seed)
    site.do("run")
    assert_agrees_with_reference(site)
