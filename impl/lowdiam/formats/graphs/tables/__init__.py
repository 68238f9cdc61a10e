"""Files of rows and columns, which carry no mark of what they are.

`trim` takes off what stands around the rows, a `Sheet` looks at them once, and `read` gathers the
readings that fit, each with its evidence. `weighing` takes one or asks, and follows each option
before it offers it. Two questions have one judge each: `end_columns` says which columns hold the
ends of edges, and `punctuation` says whether cells are to be split into lists.
"""
