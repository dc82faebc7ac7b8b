"""The marts that tell a factor's story, on the worked cases."""

from datetime import date

import pytest


def history(site, customer):
    return site.query(
        "select kind, pct, status, counted_pct, days_in_force from fct_factor_history where customer_id = ? "
        "order by received_date",
        customer,
    )


def test_history_shows_a_hold_a_result_and_a_locked_out_report(worked):
    assert history(worked, "audit_lowers") == [
        ("report", 20, "accepted", 20, "2014-07-01 to 2014-09-30, 2014-11-01 to 2015-01-31 (held by review R5)"),
        ("report", 60, "accepted", 60, "2014-10-01 to 2014-10-31"),
        ("review", 30, "accepted", 30, "2015-02-01 to 2015-09-30"),
        ("report", 50, "refused", None, None),
        ("report", 55, "accepted", 55, "2015-10-01 onward"),
    ]
    assert worked.query("select reason, section from fct_factor_history where status = 'refused' and pct = 50") == [
        ("Review R5 locks this factor through 2015-09-30.", "2.3.14(D)(4)")
    ]


def test_history_shows_a_cap_and_its_lifting(worked):
    assert history(worked, "capped") == [("report", 60, "capped", 25, "2014-07-01 onward")]
    assert history(worked, "audit_lifts_cap")[0][-1] == "2014-07-01 to 2014-09-30 (cap lifted by audit)"


def test_reviews_show_their_deadlines_and_who_pays(worked):
    assert worked.query(
        "select review_id, status, data_due_date, audit_paid_by, hold_from from fct_reviews "
        "where review_id in ('R1', 'R3', 'R9', 'R10') order by 1"
    ) == [
        ("R1", "agreed", date(2012, 11, 4), None, None),
        ("R10", "audited", date(2011, 7, 1), "customer", None),  # It asked for the audit.
        ("R3", "open", date(2012, 8, 25), "company", date(2012, 7, 1)),
        ("R9", "audited", date(2011, 7, 1), "customer", None),  # It overstated by 30 points.
    ]


def test_minutes_say_which_factors_applied_and_whence(worked):
    assert worked.query(
        "select piu_pct, piu_source, pvu_pct, pvu_source from fct_rated_minutes "
        "where (customer_id, usage_month) in (('fairpoint_gap', date '2012-07-01'), ('floor_over', date '2012-08-01')) "
        "order by customer_id"
    ) == [(0, "developed_from_own_minutes", 23, "outside_window, report"), (60, "report", 46, "report")]


@pytest.mark.slow
def test_as_of_ends_facility_charges_and_alerts(worked, tmp_path):
    site = worked.copy_to(tmp_path / "workspace")
    site.do("run", "--as-of", "2012-09-18")
    # Two circuits for 3 days of 30, which is a fifth of the $112 for 15.
    assert site.query("select sum(amount)::double from fct_charges where facility_id = 'F1'") == [(22.4,)]
    assert site.query("select distinct as_of_date, alert_date <= as_of_date from rpt_alerts") == [
        (date(2012, 9, 18), True)
    ]
