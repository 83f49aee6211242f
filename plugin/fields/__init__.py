"""An editor for each kind of option, for the panel and for the Toolbox."""
