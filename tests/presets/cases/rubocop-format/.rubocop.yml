Layout/IndentationWidth:
  Width: 3
