"""The classes behind `open`, `io` and the standard streams, in modules that load separately."""
