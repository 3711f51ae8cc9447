"""Install the fake model in a Python that a test starts. conftest.py puts this on PYTHONPATH.

It waits for the program to import the module of models, so the program starts as it does for users.
"""

import sys
from importlib.machinery import PathFinder, SourceFileLoader


class InstallingLoader(SourceFileLoader):
    def exec_module(self, module):
        super().exec_module(module)
        import fake_model

        fake_model.install()


class Finder:
    def find_spec(self, name, path, target=None):
        if name != "seigo.models.model":
            return None
        spec = PathFinder.find_spec(name, path)
        spec.loader = InstallingLoader(name, spec.origin)
        return spec


sys.meta_path.insert(0, Finder())
