"""CSV, TSV, xlsx and PEER files to and from members, loops and results."""
