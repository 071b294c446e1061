"""Judges an executed notebook.

outputs.py COMMITTED EXECUTED            fails on an error, or on text that has changed
outputs.py COMMITTED EXECUTED --update   fails on an error, or else replaces COMMITTED
outputs.py --one-cell CODE               prints a notebook of that cell, without outputs

Images are only required to be there, because they depend on the installed fonts.
"""

import json
import sys
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def code_cells(notebook: Json) -> list[Json]:
    return [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]


def shown(cell: Json) -> str:
    """Returns a cell's text, and the kinds of its other outputs."""
    parts = []
    for output in cell["outputs"]:
        parts += output.get("text", []) + output.get("traceback", [])
        for kind, data in sorted(output.get("data", {}).items()):
            parts += data if kind == "text/plain" else [f"<{kind}>"]
    return "".join(parts)


def has_failed(cell: Json) -> bool:
    return cell["execution_count"] is None or any(
        output["output_type"] == "error" or output.get("name") == "stderr"
        for output in cell["outputs"]
    )


def one_cell(code: str) -> Json:
    cell = {"cell_type": "code", "execution_count": None, "metadata": {}, "outputs": [], "source": code}
    kernel = {"name": "pbm-java", "display_name": "Java (pbm)"}
    return {"cells": [cell], "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 4}


def judge(committed: Path, executed: Path, update: bool) -> None:
    old, new = (json.loads(path.read_text("utf-8")) for path in (committed, executed))
    for before, after in zip(code_cells(old), code_cells(new), strict=True):
        source = "".join(after["source"])
        if has_failed(after):
            sys.exit(f"{committed} has a cell that fails:\n{source}\n{shown(after)}")
        if not update and shown(before) != shown(after):
            sys.exit(
                f"{committed} is out of date; run .ci/notebooks --update, and check the prose.\n"
                f"{source}\nwas: {shown(before)}\nnow: {shown(after)}"
            )
        # The times of the run would change the file at every update.
        after["metadata"].pop("execution", None)
    if update:
        text = json.dumps(new, indent=1, sort_keys=True, ensure_ascii=False)
        committed.write_text(text + "\n", "utf-8")


if __name__ == "__main__":
    if sys.argv[1] == "--one-cell":
        print(json.dumps(one_cell(sys.argv[2])))
    else:
        judge(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:] == ["--update"])
