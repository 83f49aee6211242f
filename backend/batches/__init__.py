"""One job on many scenes."""
