"""What every part uses to keep things: DuckDB connections, durable writes and scratch folders."""
