site_name: punctum
site_description: Sentence segmentation and word tokenization, offline and with exact offsets
site_dir: build/site
theme: readthedocs

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            show_if_no_docstring: true
            show_bases: false
            show_root_heading: true
            show_source: false
            filters: ["!^_"]

nav:
  - index.md
  - Guides:
      - guides/corpus.md
      - guides/chunks.md
      - guides/speech.md
      - guides/transcripts.md
      - guides/columns.md
      - guides/integrations.md
      - guides/replacing.md
      - guides/explain.md
      - guides/models.md
  - Reference:
      - reference/library.md
      - reference/api.md
      - reference/command.md
      - reference/files.md
      - reference/sentences.md
      - reference/tokens.md
      - reference/languages.md
      - reference/filters.md
      - reference/markup.md
      - reference/pdf.md
  - Classic systems:
      - reference/classic/weiss.md
      - reference/classic/galus.md
      - reference/classic/grefenstette.md
      - reference/classic/freeling.md
  - Evidence:
      - evidence/accuracy.md
      - evidence/sets.md
      - evidence/performance.md
      - evidence/calls.md
      - evidence/data.md
  - Development:
      - architecture.md
      - contributing.md
