"""Runs the service on this computer, with a made-up identity provider. Do not deploy it.

The service has no setting that turns this provider on. It trusts the provider only while
`python -m development` runs, through a temporary folder with keys that are new each time.
"""
