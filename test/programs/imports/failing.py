print("failing")
raise KeyError("on import")
