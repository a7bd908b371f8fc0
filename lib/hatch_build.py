"""Build hooks: dependencies come from requirements.txt, and a wheel carries the book and stocks."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

BUNDLED = ("book", "data", "_config.yml", "_toc.yml")


class Requirements(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        group = metadata["dependencies"] = []
        extras = metadata["optional-dependencies"] = {}
        for line in Path(self.root, "requirements.txt").read_text(encoding="utf-8").splitlines():
            if line.startswith("# extra:"):
                group = extras[line.partition(":")[2].strip()] = []
            elif line.strip() and not line.startswith("#"):
                group.append(line.strip())


class Bundle(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":  # an editable install reads them from the checkout
            build_data["force_include"].update({n: f"sardina/bundled/{n}" for n in BUNDLED})
