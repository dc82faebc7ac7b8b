"""Which rate each element has, for a customer on a day."""

from collections import defaultdict

from reference.tables import latest
from reference.tariffs import services_meant


def element_key(name):
    return "".join(letter for letter in name.lower() if letter.isalnum())


class RateBook:
    def __init__(self, rows):
        self.tariff_ids = {row.tariff_id for row in rows}
        # (tariff, basis, service) -> element -> customer, or None for the general rate -> the rows of that series
        self.series = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
        spellings = defaultdict(list)
        for row in rows:
            element = element_key(row.element)
            spellings[row.tariff_id, element].append(row)
            for service in services_meant(row.service, row.tariff_id):
                self.series[row.tariff_id, row.rate_basis, service][element][row.customer_id].append(row)
        self.names = {key: _shown_name(spelt) for key, spelt in spellings.items()}
        self.one_time = {key for key, spelt in spellings.items() if all(row.unit == "once" for row in spelt)}

    def name_of(self, row):
        return self.names[row.tariff_id, element_key(row.element)]

    def in_force(self, customer_id, tariff_id, basis, service, day):
        """The rate row in force for each element of which some row has taken effect: None if all have ended."""
        rates = {}
        for element, series in self.series[tariff_id, basis, service].items():
            started = [row for owner in (customer_id, None) if (row := latest(series.get(owner, []), day))]
            if started:
                rates[element] = next((row for row in started if day <= row.end_date), None)
        return rates


def _shown_name(rows):
    earliest = min(row.effective_date for row in rows)
    return max(row.element for row in rows if row.effective_date == earliest)
