"""Text that must stay text."""

FOLDER = """Tom's [2012] "books" {{ x }}"""

# CIC, id and name.
CUSTOMERS = [
    ("0303", "../x", "=1+1"),
    ("0404", "a.b", "Twin"),
    ("0505", "a/b", "twin"),
    ("0606", "o'neil", "<script>window.hacked=1</script>"),
    ("0707", "jinja", "{{ 1+1 }} **x** [red]y[/red]"),
    ("0808", "bell", "Bell\x07 & Sons"),
]
