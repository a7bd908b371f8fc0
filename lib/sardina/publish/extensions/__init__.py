"""The Sphinx extensions with which the book is rendered."""
