"""What every layer uses: problems, base models and validation."""
