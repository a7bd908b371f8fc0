"""How large an input may be. Each limit lies well above real use; the manual lists them."""

MAX_MEGABYTES = 50
MAX_ROWS = 500_000
MAX_COLUMNS = 1200
MAX_CELLS = 5_000_000
MAX_LINE = 100_000
MAX_LINES_IN_CELL = 50
MAX_SHEETS = 100

YEARS = range(1500, 2201)
MAX_AGE = 200
MAX_CLASSES = 1000

MAX_YAML_KILOBYTES = 250
MAX_NESTING = 20
MAX_YAML_VALUES = 50_000

# Settings that are each within their range can still multiply into days of work.
MAX_RISK_YEARS = 100_000_000
MAX_MSE_YEARS = 200_000
MAX_SCAN_YEARS = 20_000_000
