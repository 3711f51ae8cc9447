"""Read a Word file's paragraphs as text, and write edits of that text as tracked changes.

python-docx reads neither notes nor tracked changes, and writes every part anew. Here expat says
where each element stands, so that only the edited runs change.
"""
