"""The examples of the docstrings, of the manual and of the notebook."""

import doctest
import inspect
import math

import dioid
import nbclient
import nbformat
import pandas
import pytest


def documented():
    yield "dioid", dioid
    for name in sorted(set(dioid.__all__) - {"e", "eps", "top"}):
        value = getattr(dioid, name)
        yield name, value
        if inspect.isclass(value) and not issubclass(value, tuple):
            fields = getattr(value, "__dataclass_fields__", ())
            own = (base for base in value.__mro__ if base.__module__.startswith("dioid"))
            members = sorted(
                {each for base in own for each in vars(base) if each[0] != "_"} - {*fields}
            )
            yield from ((f"{name}.{each}", getattr(value, each)) for each in members)


def failures(text, name, names):
    return (
        doctest.DocTestRunner()
        .run(doctest.DocTestParser().get_doctest(text, names, name, None, 0))
        .failed
    )


@pytest.mark.parametrize("name, value", list(documented()))
def test_a_public_name_has_a_docstring_whose_examples_hold(name, value):
    assert value.__doc__
    assert failures(value.__doc__, name, {**vars(dioid), "math": math, "pandas": pandas}) == 0


@pytest.mark.parametrize(
    "page",
    ["README.md", *(f"docs/{name}.md" for name in ("python", "timetables", "control", "numeric"))],
)
def test_the_manual(root, monkeypatch, page):
    monkeypatch.chdir(root)
    text = (root / page).read_text(encoding="utf-8").replace("```", "")
    assert ">>> " in text and failures(text, page, {}) == 0


def test_the_notebook_runs_and_shows_its_values(root, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(root / "examples/tour.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=root / "examples", timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert kinds >= {"text/latex", "text/html", "image/svg+xml", "image/png"}
    assert not [output for output in outputs if "Warning" in output.get("text", "")]
