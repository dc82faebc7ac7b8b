"""Bytes to rows of text: decoding, splitting, headers and workbooks."""
