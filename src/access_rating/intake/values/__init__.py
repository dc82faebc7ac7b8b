"""Text to values, in the forms that people write them."""
