"""The command that shows how a call file will be read."""

import typer

commands = typer.Typer()
