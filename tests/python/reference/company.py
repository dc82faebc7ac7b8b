"""The company's tables, each filed under what it is looked up by."""

from collections import defaultdict

from reference.factors import FactorHistory
from reference.tables import read_table
from reference.tariffs import TARIFFS, services_meant


class Company:
    def __init__(self, seeds):
        self.customer_of_cic = {row.cic.zfill(4): row.customer_id for row in read_table(seeds, "customers")}
        self.offices = {row.end_office: row for row in read_table(seeds, "end_offices")}
        self.facilities = read_table(seeds, "facilities")
        self.company_factors = _by_service(read_table(seeds, "company_factors"), "tariff_id", factor="pvu")
        self.agreements = _by_service(read_table(seeds, "pvu_agreements"), "customer_id", "tariff_id", factor="pvu")

        rates = read_table(seeds, "rates")
        self.rates = _by_service(rates, "tariff_id", "rate_basis")
        self.tariffs_with_rates = {row.tariff_id for row in rates}

        caps = read_table(seeds, "pvu_caps")
        rows = _by_service(read_table(seeds, "customer_factors"), "customer_id", "tariff_id", "factor")
        reviews = _by_service(read_table(seeds, "factor_reviews"), "customer_id", "tariff_id", "factor")
        self.histories = {}
        for key in rows.keys() | reviews.keys():
            _, tariff_id, factor, service = key
            tariff_caps = [cap for cap in caps if cap.tariff_id == tariff_id]
            self.histories[key] = FactorHistory(
                TARIFFS[tariff_id], factor, service, rows[key], reviews[key], tariff_caps
            )

    def customer_factor(self, customer_id, tariff_id, factor, service, day):
        """A share from 0 to 1, or None if the customer has none in force."""
        history = self.histories.get((customer_id, tariff_id, factor, service))
        return history.value_on(day) if history else None


def _by_service(rows, *columns, factor=None):
    """Rows by (*columns, service), with a row for both directions under each."""
    groups = defaultdict(list)
    for row in rows:
        for service in services_meant(row.service, row.tariff_id, getattr(row, "factor", factor)):
            groups[(*(getattr(row, column) for column in columns), service)].append(row)
    return groups
