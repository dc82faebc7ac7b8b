sources:
  marts:
    type: duckdb
    path: marts.duckdb
