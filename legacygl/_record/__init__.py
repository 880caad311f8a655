"""The per-call path: the open block, client arrays, matrices, batches and display lists."""
