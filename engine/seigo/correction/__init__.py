"""The pipeline: detect, propose, score and rank."""
