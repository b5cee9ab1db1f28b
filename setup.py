"""What `pyproject.toml` cannot state: the wheel carries the library's modules that are in the corpus."""

from runpy import run_path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithSupport(build_py):
    def run(self):
        super().run()
        if not self.editable_mode:
            run_path("kernel/cedille/library/__init__.py")["copy_paper"](self.build_lib)


setup(cmdclass={"build_py": BuildWithSupport})
