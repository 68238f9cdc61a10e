site_name: lowdiam
theme:
  name: readthedocs
  highlightjs: false
  navigation_depth: 3
use_directory_urls: false
extra_css: [docs/site/style.css]

# The hook lays the site out like the repository, so the paths below start at its root.
hooks: [docs/site/layout.py]
watch: [README.md, proofs_notes, impl, spec]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight:
      noclasses: true
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [spec, impl]
          options:
            heading_level: 3
            show_root_heading: true
            show_source: false
            show_if_no_docstring: true
            show_signature_annotations: true
            separate_signature: true
            filters: public
            inherited_members: true
            preload_modules: [lowdiam_spec]

nav:
  - Home: README.md
  - Tutorial:
      - docs/tutorial.md
  - How to:
      - docs/testing-your-implementation.md
      - docs/event-logs.md
      - docs/node-programs.md
      - docs/fuzzing.md
      - docs/python-api.md
      - docs/viewer.md
      - docs/distributed.md
      - docs/applications.md
      - docs/sweep.md
  - Reference:
      - docs/command-line.md
      - docs/graph-files.md
      - docs/formats.md
      - docs/rules.md
      - docs/api.md
      - docs/performance.md
  - Explanation:
      - docs/algorithm.md
      - docs/hard-questions.md
      - docs/fast-engine.md
      - docs/related.md
  - For contributors:
      - docs/architecture.md
      - docs/self-testing.md
  - Proof notes:
      - proofs_notes/README.md
      - proofs_notes/step-lemmas.md
      - proofs_notes/ruling-claim.md
      - proofs_notes/separation-claim.md
      - proofs_notes/deletion-claim.md
      - proofs_notes/theorem.md
      - proofs_notes/congest-protocol.md
      - proofs_notes/tightness.md
      - proofs_notes/congest-applications.md
      - proofs_notes/related.md
      - proofs_notes/errata.md
      - proofs_notes/map.md
      - proofs_notes/coq/README.md
