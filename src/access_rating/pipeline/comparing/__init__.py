"""Hands the models a second set of charges to compare with. The comparison itself is int_charge_comparison."""
