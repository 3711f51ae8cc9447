"""Read a PDF, which holds only placed characters, as paragraphs.

`lines` gathers each page's characters into lines, `margins` finds the running heads, and
`paragraphs` joins the lines across columns and pages.
"""
