"""A service whose users sign in with SPID or CIE."""
