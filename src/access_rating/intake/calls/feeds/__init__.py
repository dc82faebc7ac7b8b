"""What a feed.yml says, and what that asks of a file."""
