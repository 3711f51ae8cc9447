"""Read Word, PowerPoint and Excel files as runs of text, and write edits into a copy.

python-docx reads neither notes nor tracked changes, python-pptx neither comments nor SmartArt, and
openpyxl drops text boxes. Here expat says where each element stands, so only edited runs change.
"""
