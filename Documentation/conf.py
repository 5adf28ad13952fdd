# SPDX-License-Identifier: GPL-2.0-only
project = "pmoled"
author = "The pmoled project"
html_show_copyright = False
highlight_language = "none"
