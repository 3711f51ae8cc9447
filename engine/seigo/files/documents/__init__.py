"""Read the documents that are no plain text: Office, ODT, EPUB, RTF, PDF and mail.

Each reader makes a `LocatedText`, which has a paragraph on each line and knows where a person
would look for it. `opening` chooses the reader. Only the files in `office` can take fixes.
"""
