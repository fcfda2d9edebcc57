# Without "verbose", pre-commit hides the output of a hook that passes, and so every warning.
- id: ccval
  name: ccval
  description: Check the commit message against Conventional Commits.
  entry: ccval
  language: node
  stages: [commit-msg]
  always_run: true
  verbose: true

# This one names no stage, because pre-commit before 3.2 refuses a whole manifest that has "pre-push", and
# pre-commit 4 warns of "push" (pre_commit/clientlib.py). At any other stage it has nothing to check, and passes.
- id: ccval-pre-push
  name: ccval (pushed commits)
  description: Check the commits of a push against Conventional Commits.
  entry: ccval --pre-push
  language: node
  always_run: true
  verbose: true
  pass_filenames: false

# These two run the ccval on PATH, such as the executable, so pre-commit installs nothing and needs no Node.
- id: ccval-system
  name: ccval
  description: Check the commit message against Conventional Commits, with the ccval on PATH.
  entry: ccval
  language: system
  stages: [commit-msg]
  always_run: true
  verbose: true

- id: ccval-system-pre-push
  name: ccval (pushed commits)
  description: Check the commits of a push against Conventional Commits, with the ccval on PATH.
  entry: ccval --pre-push
  language: system
  always_run: true
  verbose: true
  pass_filenames: false
