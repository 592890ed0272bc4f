"""The server's machinery: lanes, spooling, limits, keys, logs and metrics."""
