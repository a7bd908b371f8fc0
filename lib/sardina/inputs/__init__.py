"""Files become validated, typed data. The only code that parses."""
