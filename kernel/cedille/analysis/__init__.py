"""Questions about checked code, answered as plain data.

Each subpackage is a family of editor features. The modules beside them are what those share.
"""
