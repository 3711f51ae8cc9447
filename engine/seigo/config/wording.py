"""Word the errors that several parts of the settings share."""

from seigo.wording.phrase import Phrase

NOT_ALLOWED = Phrase("{} に {} は使えません。使える値: {}", "{} is {}; allowed: {}")
