"""What belongs to a share group rather than to a context."""
