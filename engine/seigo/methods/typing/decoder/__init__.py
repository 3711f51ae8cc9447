"""Convert a suspicious span again, as an input method would.

`readings` turns the text back into kana. `conversions` finds the words that those kana could have
meant, with a slip or without, by Atsumi's error-tolerant search. `search` finds the best paths
through those words, as Takeuchi's noisy channel does, and `decode` runs all three. `near_words` is
a short cut for one word, and is cheap enough to try on every word.
"""
