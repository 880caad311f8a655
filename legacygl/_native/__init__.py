"""What compiled modules need of C, each with a twin in Python that gives the same results."""
