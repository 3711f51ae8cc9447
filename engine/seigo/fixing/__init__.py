"""Turn findings into edits that do not harm the file. Nothing here imports a model."""
