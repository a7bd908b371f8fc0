title: Sardina
author: The Sardina developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, .venv, .*, lib, tests, data, "**.ipynb_checkpoints"]
bibtex_bibfiles: [book/references.bib]

# Stored notebooks hold text outputs only, so a plain build runs them for their figures.
execute:
  execute_notebooks: force
  timeout: 1800

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  extra_extensions:
    - sphinx-mathjax-offline
    - sardina.publish.extensions.literal_text
    - sardina.publish.extensions.citations
    - sardina.publish.extensions.scripts
  config:
    bibtex_reference_style: sardina
    html_static_path: [book/_static]
    html_css_files: [sardina.css]
    html_show_copyright: false
    html_context: {default_mode: light}
    html_theme_options: {navbar_persistent: [], home_page_in_toc: true, use_download_button: false}
    mathjax3_config:  # a title is not mathematics, wherever the theme repeats it
      options: {ignoreHtmlClass: "mathjax_ignore|bd-container"}
    myst_heading_anchors: 3
    smartquotes: false  # a name keeps its own quotes and hyphens
    nb_render_markdown_format: myst
    nb_execution_raise_on_error: true
