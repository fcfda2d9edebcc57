- id: ccval
  name: ccval
  description: Check the commit message against Conventional Commits.
  entry: ccval
  language: node
  stages: [commit-msg]
  always_run: true
- id: ccval-pre-push
  name: ccval
  description: Check the commits that the remote lacks.
  entry: ccval --pre-push
  language: node
  stages: [pre-push]
  always_run: true
  pass_filenames: false
