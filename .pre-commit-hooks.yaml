- id: seigo
  name: seigo
  description: Report typos in Japanese text
  entry: seigo check
  language: python
  types: [text]
  require_serial: true
- id: seigo-fix
  name: seigo fix
  description: Fix the sure typos in Japanese text
  entry: seigo fix
  language: python
  types: [text]
  require_serial: true
