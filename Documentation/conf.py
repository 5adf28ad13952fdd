# SPDX-License-Identifier: GPL-2.0-only
project = "pmoled"
author = "The pmoled project"
html_show_copyright = False
# The commands are up to 100 columns wide.
html_theme_options = {"page_width": "1240px"}
highlight_language = "none"
