- id: seigo
  name: seigo
  description: Report typos in Japanese text
  entry: seigo check
  language: python
  types: [text]
  # The text formats that Seigo has a reader for; tests/cli/test_hooks.py compares the two lists.
  # Office files, PDFs and mail are left out. They often come from other people, one that cannot be
  # read would block the commit, and `seigo fix` cannot mend them in place.
  files: &known_formats |
    (?x)(?i:[^/]\.(
      adoc|asciidoc|ass|bash|c|cc|cjs|cpp|cs|css|cts|cxx|dart|ex|exs|go|h|hh|hpp|hs|htm
      |html|ipynb|java|jl|js|jsx|kt|kts|ltx|lua|markdown|md|mdx|mjs|mkd|mts|org|php|pl|pm
      |po|pot|ps1|py|pyi|qmd|r|rb|re|rest|rmd|rs|rst|scala|scss|sh|sql|srt|ssa|svelte|swift
      |tex|text|toml|ts|tsx|txt|typ|vtt|vue|xhtml|xml|yaml|yml|zsh
    ))$
    |(^|/)(COMMIT_EDITMSG|MERGE_MSG|SQUASH_MSG|TAG_EDITMSG)$
  exclude: &dictionary (^|/)seigo-dictionary\.txt$
  require_serial: true
- id: seigo-fix
  name: seigo fix
  description: Fix the sure typos in Japanese text
  entry: seigo fix
  language: python
  types: [text]
  files: *known_formats
  exclude: *dictionary
  require_serial: true
