"""Development tools. None is installed with the package."""
