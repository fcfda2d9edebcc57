- id: ccval
  name: ccval
  description: Check the commit message against Conventional Commits.
  entry: ccval
  language: node
  stages: [commit-msg]
  always_run: true
