"""What the series of one kind share: the duty that they are given, and the rules that several vendors use."""
