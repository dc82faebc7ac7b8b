"""The former name of folder.py."""

from access_rating.intake.calls.folder import CallFile as CallFile
from access_rating.intake.calls.folder import refresh_calls as refresh_calls
