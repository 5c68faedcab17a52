# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx settings for the manual."""

project: str = "tft-panels"
author: str = "the tft-panels project"
highlight_language: str = "none"
html_show_copyright: bool = False
