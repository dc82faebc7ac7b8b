"""The earlier name of cleaning.py."""

from access_rating.intake.seeds.cleaning import company_table_headers as company_table_headers
from access_rating.intake.seeds.cleaning import refresh_seeds as refresh_seeds
from access_rating.intake.seeds.reading import SeedFile as SeedFile


def newly_read(seeds: list[SeedFile]) -> list[str]:
    return []
