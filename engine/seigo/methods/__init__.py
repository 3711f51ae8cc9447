"""Each method is a preset of the pipeline's stages."""
