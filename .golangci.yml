version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - durationcheck
    - errorlint
    - gocognit
    - gocritic
    - gosec
    - intrange
    - nolintlint
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Writing to the terminal has nowhere to report a failure.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    gocognit:
      min-complexity: 30
    gosec:
      excludes:
        - G115 # Indexes are narrowed on purpose, and input limits keep them small.
        - G204 # Tests and tools start the programs that they name.
        - G304 # Commands open the files that their user names.
        - G404 # The search wants seeded, repeatable random numbers.
        - G602 # Its bounds analysis is mostly wrong.
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    paths: [node_modules]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/estafet/estafet]
  exclusions:
    paths: [node_modules]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
