"""Which customers have local traffic on a day, and which far ends are local to an office."""

from collections import defaultdict


class LocalTraffic:
    def __init__(self, agreements, areas):
        self.agreements = defaultdict(list)
        for row in agreements:
            self.agreements[row.customer_id].append(row)
        # The office is None for a prefix that holds at every office.
        self.prefixes = {(row.area, row.end_office, row.prefix.replace("-", "")) for row in areas}

    def agreement_on(self, customer_id, day):
        in_force = [row for row in self.agreements[customer_id] if row.start_date <= day <= row.end_date]
        if len(in_force) > 1:
            raise ValueError(f"local agreements overlap: {in_force}")
        return in_force[0] if in_force else None

    def is_local(self, customer_id, day, end_office, far_end):
        """`far_end` is the digits that placed the call. An overseas number's start with `+`, so no prefix fits."""
        agreement = self.agreement_on(customer_id, day)
        return agreement is not None and any(
            (agreement.area, office, prefix) in self.prefixes
            for office in (end_office, None)
            for prefix in (far_end[:3], far_end[:6])
        )
