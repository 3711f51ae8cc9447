"""Build the pipeline of the method that the settings name."""

from dataclasses import replace
from functools import partial

from seigo.config.method_names import parse_method
from seigo.config.settings import Settings
from seigo.grammar.notation import read_grammar
from seigo.methods.typing.certainty import Certainty
from seigo.methods.typing.values import keeps_values
from seigo.models.model import Model, open_model
from seigo.models.overlay import Overlay
from seigo.pipeline.stages import Pipeline


def _preset(model: Model, overlay: Overlay | None, settings: Settings) -> Pipeline:
    """Build a method's own pipeline. No other method is imported, for a quick start."""
    name, options = parse_method(settings.method)
    grammar = partial(read_grammar, settings.grammar_file, settings.grammar_extensions)
    if name in ("markov", "local", "global"):
        from seigo.methods.papers.markov import Markov

        return Markov(model, name, **options).pipeline()
    model.require_words(name)
    if name == "takeuchi":
        from seigo.methods.papers.takeuchi import Takeuchi

        return Takeuchi(model, overlay, **options).pipeline()
    if name == "cfg":
        from seigo.methods.papers.cfg import WholeParser

        parser = WholeParser(model, grammar(), options["exact"], options["rarest"])
        return parser.pipeline(options["errors"])
    if settings.profile == "ocr":
        from seigo.methods.ocr.method import Ocr

        return Ocr(model, overlay).pipeline()
    from seigo.methods.typing.method import TypingErrors

    return TypingErrors(model, grammar() if settings.grammar else None).pipeline()


def build_pipeline(model: Model, overlay: Overlay | None, settings: Settings) -> Pipeline:
    """Add to a method's pipeline the rules for which fixes may be offered, and which are sure."""
    pipeline = _preset(model, overlay, settings)
    if settings.profile == "ocr":  # Text so damaged gains from every fix that a method chooses.
        # The profile's own method has a guard for numbers, which lets it mend 2O18年.
        allows = pipeline.allows if settings.method == "default" else keeps_values
        return replace(pipeline, allows=allows, thresholds=pipeline.thresholds._replace(sure=0.0))
    # Only the built-in grammar can say what is not Japanese. One that replaces it is a house style.
    is_built_in = settings.grammar and not settings.grammar_file
    with_words = model if model.has_words else open_model()
    certainty = Certainty(with_words, settings.grammar_extensions if is_built_in else ())
    return replace(pipeline, allows=keeps_values, is_certain=certainty)
