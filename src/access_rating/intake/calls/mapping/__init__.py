"""The one mapping from named text fields, of any format, to typed calls."""
