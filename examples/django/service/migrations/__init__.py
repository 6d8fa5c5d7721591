"""The changes to the database."""
