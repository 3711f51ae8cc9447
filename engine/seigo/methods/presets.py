"""From a method's name to its pipeline."""

from collections.abc import Callable

from seigo.correction.pipeline import Pipeline
from seigo.grammar.rules import Grammar
from seigo.methods.names import parse_method
from seigo.models.model import Model
from seigo.models.overlay import Overlay


def build_pipeline(
    model: Model,
    method: str,
    profile: str,
    grammar: Callable[[], Grammar],
    use_grammar: bool,
    overlay: Overlay | None,
) -> Pipeline:
    """Only the chosen method is imported, to start quickly."""
    name, options = parse_method(method)
    if name in ("markov", "local", "global"):
        from seigo.methods.markov import Markov

        return Markov(model, name, **options).pipeline()
    model.require_words(name)
    if name == "takeuchi":
        from seigo.methods.takeuchi import Takeuchi

        return Takeuchi(model, overlay, **options).pipeline()
    if name == "cfg":
        from seigo.grammar.whole import WholeParser

        parser = WholeParser(model, grammar(), options["exact"], options["rarest"])
        return parser.pipeline(options["errors"])
    if profile == "ocr":
        from seigo.methods.ocr import Ocr

        return Ocr(model, overlay).pipeline()
    from seigo.methods.typing_errors import TypingErrors

    return TypingErrors(model, grammar() if use_grammar else None).pipeline()
