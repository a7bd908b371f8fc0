# The order of the chapters here is their order in every stock's section.
format: jb-book
root: book/index
parts:
  - caption: Chapters
    chapters:
      - file: book/chapters/mortality
      - file: book/chapters/matrix
      - file: book/chapters/catchability
      - file: book/chapters/cohorts
      - file: book/chapters/recruitment
      - file: book/chapters/mlcp
      - file: book/chapters/cmsy
      - file: book/chapters/ace
      - file: book/chapters/asap
      - file: book/chapters/advice
      - file: book/chapters/mse
      - file: book/chapters/bioeconomics
      - file: book/chapters/decisions
      - file: book/chapters/risk
  - caption: Learning
    chapters:
      - file: book/which-method
      - file: book/glossary
      - file: book/manual/first-assessment
      - file: book/manual/age-walkthrough
  - caption: Using
    chapters:
      - file: book/manual/commands
      - file: book/manual/stock-folder
      - file: book/manual/tables
      - file: book/manual/from-asap
      - file: book/manual/from-cmsy
      - file: book/manual/publishing
      - file: book/manual/cluster
      - file: book/manual/failures
  - caption: Reference
    chapters:
      - file: book/manual/methods
        sections:
          - file: book/manual/chapters/mortality
          - file: book/manual/chapters/matrix
          - file: book/manual/chapters/catchability
          - file: book/manual/chapters/cohorts
          - file: book/manual/chapters/recruitment
          - file: book/manual/chapters/mlcp
          - file: book/manual/chapters/cmsy
          - file: book/manual/chapters/ace
          - file: book/manual/chapters/asap
          - file: book/manual/chapters/advice
          - file: book/manual/chapters/mse
          - file: book/manual/chapters/bioeconomics
          - file: book/manual/chapters/decisions
          - file: book/manual/chapters/risk
      - file: book/manual/reference
      - file: book/manual/results
      - file: book/manual/limits
      - file: book/manual/python
  - caption: Evidence
    chapters:
      - file: book/replication
      - file: book/manual/measurements
      - file: book/references
  - caption: Maintaining
    chapters:
      - file: book/manual/adding-a-chapter
