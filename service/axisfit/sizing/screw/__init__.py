"""Ball screws and support units from the catalog, as elements of a drive train."""
