from seigo.pipeline.runner import PipelineRunner
from seigo.pipeline.stages import Pipeline, Stages


def test_a_failing_sentence_costs_only_itself_and_is_not_logged(model, caplog):
    def detect(sentences):
        if any("秘密" in sentence.text for sentence in sentences):
            raise ValueError(sentences[0].text)
        return []

    results = PipelineRunner(model, Pipeline(Stages(detect, list))).examine(
        ["朝です。", "秘密です。"]
    )
    assert [result.failed for result in results.values()] == [False, True]
    assert "ValueError" in caplog.text and "秘密" not in caplog.text
