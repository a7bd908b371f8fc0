"""A stock's report for Word and as PDF: notebooks → Markdown → pandoc's tree → each format."""
