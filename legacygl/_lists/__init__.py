"""Compiles display lists into steps that hold no context, and runs them."""
