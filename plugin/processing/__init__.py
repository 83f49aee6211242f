"""The Processing provider: one algorithm per job."""
