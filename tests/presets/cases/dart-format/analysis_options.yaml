formatter:
  page_width: 40
