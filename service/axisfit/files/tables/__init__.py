"""Tables as people save them, read and written: delimited text and workbooks."""
