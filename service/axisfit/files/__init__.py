"""Tables, workbooks and traces, in and out."""
