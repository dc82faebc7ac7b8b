"""Times whole runs against the least that DuckDB could do with the same files. docs/performance.md has the method."""
