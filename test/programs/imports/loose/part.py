VALUE = "from a folder without __init__.py"
