"""What finance reads. Every figure comes from the marts: no tariff rule is worked out here."""
