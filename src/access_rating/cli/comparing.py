"""The command that prices a change before it is made."""

import typer

commands = typer.Typer()
