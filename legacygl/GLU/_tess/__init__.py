"""The polygon tessellator."""
